#include "knaplab/python/native/own_loop.hpp"

#include <fmt/format.h>
#include <pthread.h>

#include <cstring>
#include <utility>

namespace knaplab::python {
namespace {

/// After so many calls past its end, a function is taken to catch the exception for ever.
constexpr int kMostRefusals = 1000;

/// How often this process and those it came from have forked. To ask for the process's id would be a system
/// call.
unsigned& fork_count() {
  static unsigned count = 0;
  [[maybe_unused]] static const int kRegistered = pthread_atfork(nullptr, nullptr, [] { ++count; });
  return count;
}

/// As a trace function, it raises on every line, and so also in the lines that handle it.
int raise_on_every_line(PyObject* type, PyFrameObject* frame, int event, PyObject* /*argument*/) try {
  if (event != PyTrace_LINE) return 0;
  const py::object globals = py::handle(reinterpret_cast<PyObject*>(frame)).attr("f_globals");
  // The package's own frame calls end(), which ends this.
  if (std::string(py::str(globals.attr("get")("__name__"))).starts_with("knaplab.")) return 0;
  PyErr_SetNone(type);
  return -1;
} catch (py::error_already_set& error) {
  error.restore();
  return -1;
}

template <class Number>
void copy_numbers(const Py_buffer& view, std::span<double> out) {
  const auto* bytes = static_cast<const char*>(view.buf);
  const Py_ssize_t stride = view.strides[0];
  for (double& coordinate : out) {
    Number number{};
    std::memcpy(&number, bytes, sizeof(number));
    coordinate = static_cast<double>(number);
    bytes += stride;
  }
}

/// False for a type that is rare enough to be read number by number.
bool copy_usual_array(const Py_buffer& view, std::span<double> out) {
  if (view.ndim != 1 || std::cmp_not_equal(view.shape[0], out.size()) || view.format[1] != '\0') return false;
  // clang-format off
  switch (view.format[0]) {
    case 'd': copy_numbers<double>(view, out); return true;
    case 'f': copy_numbers<float>(view, out); return true;
    case 'l': copy_numbers<long>(view, out); return true;
    case 'q': copy_numbers<long long>(view, out); return true;
    case 'i': copy_numbers<int>(view, out); return true;
    case 'b': copy_numbers<signed char>(view, out); return true;
    case 'B':
    case '?': copy_numbers<unsigned char>(view, out); return true;
    default: return false;
  }
  // clang-format on
}

/// False unless it is a list of Python's own numbers, which can be read without running any code.
bool copy_usual_list(PyObject* point, std::span<double> out) {
  if (!PyList_CheckExact(point) || std::cmp_not_equal(PyList_GET_SIZE(point), out.size())) return false;
  for (std::size_t j = 0; j < out.size(); ++j) {
    PyObject* const item = PyList_GET_ITEM(point, j);
    int overflow = 0;
    if (PyFloat_CheckExact(item)) {
      out[j] = PyFloat_AS_DOUBLE(item);
    } else if (PyLong_Check(item)) {
      out[j] = static_cast<double>(PyLong_AsLongAndOverflow(item, &overflow));
    } else {
      return false;
    }
    if (overflow != 0) return false;
  }
  return true;
}

bool refuse_point(std::size_t dimension, std::string_view found) {
  PyErr_SetString(
      PyExc_ValueError,
      fmt::format("evaluate() takes one point of {} numbers, but got {}", dimension, found).c_str());
  return false;
}

bool copy_sequence(PyObject* point, std::span<double> out) {
  // A tuple of its own, since a number's __float__ could change a list.
  const auto items =
      py::reinterpret_steal<py::object>(PySequence_Check(point) != 0 ? PySequence_Tuple(point) : nullptr);
  if (!items)
    return refuse_point(out.size(), fmt::format("a value of the type '{}'", Py_TYPE(point)->tp_name));
  if (std::cmp_not_equal(PyTuple_GET_SIZE(items.ptr()), out.size()))
    return refuse_point(out.size(), fmt::format("a sequence of {}", PyTuple_GET_SIZE(items.ptr())));
  for (std::size_t j = 0; j < out.size(); ++j) {
    PyObject* const item = PyTuple_GET_ITEM(items.ptr(), j);
    out[j] = PyFloat_AsDouble(item);
    if (out[j] == -1 && PyErr_Occurred() != nullptr)
      return refuse_point(out.size(),
                          fmt::format("a sequence with a value of the type '{}'", Py_TYPE(item)->tp_name));
  }
  return true;
}

}  // namespace

OwnLoop::OwnLoop(Evaluator& evaluator, py::handle ended)
    : evaluator_(&evaluator),
      ended_(ended),
      coordinates_(evaluator.space().dimension()),
      forks_(fork_count()) {}

py::object OwnLoop::evaluate_function() {
  static PyMethodDef definition{"evaluate", call_evaluate, METH_O,
                                "Spends one evaluation, and gives its cost."};
  const py::capsule owner(new std::shared_ptr<OwnLoop>(shared_from_this()),
                          [](void* held) { delete static_cast<std::shared_ptr<OwnLoop>*>(held); });
  return py::reinterpret_steal<py::object>(PyCFunction_New(&definition, owner.ptr()));
}

void OwnLoop::end() {
  evaluator_ = nullptr;
  if (std::exchange(refusals_, 0) >= kMostRefusals) PyEval_SetTrace(nullptr, nullptr);
}

PyObject* OwnLoop::call_evaluate(PyObject* capsule, PyObject* point) {
  return (*static_cast<std::shared_ptr<OwnLoop>*>(PyCapsule_GetPointer(capsule, nullptr)))->evaluate(point);
}

bool OwnLoop::is_on_own_thread() const {
  return PyThread_get_thread_ident() == thread_ && fork_count() == forks_;
}

PyObject* OwnLoop::evaluate(PyObject* point) {
  if (evaluator_ == nullptr || !is_on_own_thread()) {
    PyErr_SetString(PyExc_RuntimeError,
                    evaluator_ == nullptr
                        ? "this evaluate() belongs to a run that is over"
                        : "evaluate() counts a run's calls in order, so it works in no other thread or "
                          "process; to use every core, give the Algorithm processes=True");
    return nullptr;
  }
  if (evaluator_->finished()) return raise_ended();
  if (!read_coordinates(point)) return nullptr;
  try {
    const double cost = evaluator_->evaluate(coordinates_);
    spent_ = evaluator_->spent();
    return PyFloat_FromDouble(cost);
  } catch (...) {  // The evaluator keeps what is a failure.
    spent_ = evaluator_->spent();
    return raise_ended();
  }
}

PyObject* OwnLoop::raise_ended() {
  if (++refusals_ == kMostRefusals) PyEval_SetTrace(raise_on_every_line, ended_.ptr());
  PyErr_SetNone(ended_.ptr());
  return nullptr;
}

bool OwnLoop::read_coordinates(PyObject* point) {
  if (copy_usual_list(point, coordinates_)) return true;
  if (PyObject_CheckBuffer(point) == 0) return copy_sequence(point, coordinates_);
  Py_buffer view;
  if (PyObject_GetBuffer(point, &view, PyBUF_RECORDS_RO) != 0) {
    PyErr_Clear();
    return copy_sequence(point, coordinates_);
  }
  const int axes = view.ndim;
  const bool is_copied = copy_usual_array(view, coordinates_);
  PyBuffer_Release(&view);
  if (axes != 1) return refuse_point(coordinates_.size(), fmt::format("an array with {} axes", axes));
  return is_copied || copy_sequence(point, coordinates_);
}

}  // namespace knaplab::python
