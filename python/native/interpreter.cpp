#include "knaplab/python/native/interpreter.hpp"

namespace knaplab::python {
namespace {

/// If one that stop() sent is never raised, Python 3.11 looks for it for ever, and a debugger hangs.
void absorb_interrupt() {
  if (PyObject* const globals = PyDict_New()) {
    Py_XDECREF(PyRun_String("None", Py_eval_input, globals, globals));
    Py_DECREF(globals);
  }
  PyErr_Clear();
}

}  // namespace

PythonVisit::PythonVisit(Control& control)
    : control_(control), registration_(control.threads_in_python().insert(PyThread_get_thread_ident())) {}

PythonVisit::~PythonVisit() {
  control_.threads_in_python().erase(registration_);
  if (*control_.cancel()) absorb_interrupt();
}

void PythonVisit::fail(const py::error_already_set& error) const {
  if (error.trace()) PyException_SetTraceback(error.value().ptr(), error.trace().ptr());
  control_.fail(error.value());
  throw Cancelled();
}

}  // namespace knaplab::python
