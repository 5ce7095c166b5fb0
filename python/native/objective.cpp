#include "knaplab/python/native/objective.hpp"

#include <fmt/format.h>
#include <ctime>
#include <random>

#include "knaplab/core/constrained_problem.hpp"
#include "knaplab/core/hash.hpp"
#include "knaplab/core/simd/kernels.hpp"
#include "knaplab/core/space.hpp"
#include "knaplab/core/vector.hpp"
#include "knaplab/problems/view.hpp"
#include "knaplab/python/native/interpreter.hpp"

namespace knaplab::python {
namespace {

/// Without a revision it is random, so that no stored run has the same key.
int revision_number(const std::optional<std::string>& revision) {
  return revision ? static_cast<int>(digest64(*revision) >> 33)
                  : ~static_cast<int>(std::random_device()() >> 1);
}

ProblemTraits traits_of(const ObjectiveSpecification& given) {
  ProblemTraits traits{.domain = given.range ? Domain::continuous : Domain::binary,
                       .goal = given.minimize ? Goal::minimise : Goal::maximise,
                       .dimension = given.dimension,
                       .constraints = given.constraints,
                       .range = given.range ? Range{given.range->first, given.range->second} : Range(),
                       .revision = revision_number(given.revision)};
  traits.variables.reserve(given.variables.size());
  for (const auto& [name, low, high, step] : given.variables)
    traits.variables.push_back({name, {low, high}, step});
  return traits;
}

class OwnObjective : public ConstrainedProblem {
 public:
  explicit OwnObjective(const ObjectiveSpecification& given)
      : ConstrainedProblem(traits_of(given)), name_(given.name) {}

  /// Without the revision, so that giving one changes no seed.
  std::string numbers() const override {
    const ProblemTraits& traits = own_traits();
    return fmt::format("the Python objective {}, to {} on {}{}", name_,
                       traits.goal == Goal::minimise ? "minimise" : "maximise",
                       space_numbers(traits, "numbers"),
                       traits.has_subject_to ? fmt::format(", subject to {}", traits.constraints) : "");
  }

  std::string constraint_name(std::size_t index) const override {
    return fmt::format("subject_to[{}]", index);
  }

 private:
  std::string name_;
};

class CompiledObjective final : public OwnObjective {
 public:
  using Function = double (*)(const double*, std::size_t);

  CompiledObjective(const ObjectiveSpecification& given, const std::vector<std::uintptr_t>& addresses)
      : OwnObjective(given), functions_(addresses.size()) {
    std::ranges::transform(addresses, functions_.begin(),
                           [](std::uintptr_t at) { return std::bit_cast<Function>(at); });
  }

  double value(const Candidate& candidate, const Kernels& kernels,
               std::span<double> constraints) const override {
    for (std::size_t k = 0; k < constraints.size(); ++k)
      constraints[k] = call(functions_.at(1 + k), candidate, kernels);
    return call(functions_.front(), candidate, kernels);
  }

 private:
  double call(Function function, const Candidate& candidate, const Kernels& kernels) const {
    thread_local Vector x;  // A copy, since nothing keeps the function from writing to it.
    const std::size_t size = own_traits().dimension;
    x.resize(padded(size));
    if (has_bits(own_traits())) {
      kernels.unpack(candidate.bits, x);
    } else {
      std::ranges::copy(candidate.position, x.begin());
    }
    return function(x.data(), size);
  }

  std::vector<Function> functions_;
};

/// One run's calls. Taking the lock and making an array for each would cost more than a cheap objective does.
class PythonCalls final : public OwnObjective {
 public:
  PythonCalls(const OwnObjective& objective, py::handle function, Control& control)
      : OwnObjective(objective),
        visit_(control),
        function_(function),
        control_(control),
        size_(own_traits().dimension) {}

  double value(const Candidate& candidate, const Kernels& /*kernels*/,
               std::span<double> constraints) const override try {
    share_the_lock();
    if (control_.cancel()->load(std::memory_order_relaxed)) throw Cancelled();
    fill_array(candidate);
    const auto result = py::reinterpret_steal<py::object>(PyObject_CallOneArg(function_.ptr(), array_.ptr()));
    if (!result) throw py::error_already_set();
    if (constraints.empty()) return number_of(result);
    const py::tuple numbers(result);
    for (std::size_t k = 0; k < constraints.size(); ++k) constraints[k] = number_of(numbers[1 + k]);
    return number_of(numbers[0]);
  } catch (const py::error_already_set& error) {
    visit_.fail(error);
  }

 private:
  /// The interpreter does that only between bytecodes, and a function written in C has none.
  void share_the_lock() const {
    timespec now{};
    clock_gettime(CLOCK_MONOTONIC_COARSE, &now);
    constexpr std::int64_t kTurnsPerSecond = 20;
    const std::int64_t turn = now.tv_sec * kTurnsPerSecond + now.tv_nsec / (1'000'000'000 / kTurnsPerSecond);
    if (std::exchange(turn_, turn) != turn) PyEval_RestoreThread(PyEval_SaveThread());
  }

  void fill_array(const Candidate& candidate) const {
    // If the objective kept the array or a view of it, that must stay as it was.
    if (!array_ || array_.ref_count() > references_) {
      array_ =
          py::module_::import("numpy").attr("empty")(size_, has_bits(own_traits()) ? "int64" : "float64");
      buffer_ = py::buffer(array_).request(true);
      references_ = array_.ref_count();
    }
    if (!has_bits(own_traits())) {
      std::ranges::copy(candidate.position, static_cast<double*>(buffer_.ptr));
      return;
    }
    auto* const ones = static_cast<std::int64_t*>(buffer_.ptr);
    std::fill_n(ones, size_, 0);
    candidate.bits.for_each_one([ones](std::size_t j) { ones[j] = 1; });
  }

  static double number_of(const py::object& result) {
    const double value = PyFloat_AsDouble(result.ptr());
    if (value != -1 || PyErr_Occurred() == nullptr) return value;
    const std::string message =
        fmt::format("an objective must return one number, but this one returned a value of the type '{}'",
                    Py_TYPE(result.ptr())->tp_name);
    py::raise_from(PyExc_TypeError, message.c_str());
    throw py::error_already_set();
  }

  PythonVisit visit_;
  py::handle function_;
  Control& control_;
  std::size_t size_;
  mutable py::object array_;
  mutable py::buffer_info buffer_;
  mutable Py_ssize_t references_ = 0;
  mutable std::int64_t turn_ = 0;
};

class PythonObjective final : public OwnObjective {
 public:
  PythonObjective(const ObjectiveSpecification& given, py::object function, Control& control)
      : OwnObjective(given), function_(std::move(function)), control_(control) {}

  std::unique_ptr<Problem> for_one_run() const override {
    return std::make_unique<PythonCalls>(*this, function_.get(), control_);
  }

  double value(const Candidate& candidate, const Kernels& kernels,
               std::span<double> constraints) const override {
    return PythonCalls(*this, function_.get(), control_).value(candidate, kernels, constraints);
  }

 private:
  HeldObject function_;
  Control& control_;
};

Instance own_instance(const ObjectiveSpecification& given, const std::shared_ptr<const Problem>& problem) {
  space_of(problem->traits());  // It refuses a step that does not fit.
  return {.name = given.name,
          .problem = problem,
          .optimum = given.optimum,
          .data = plain_data(problem),
          .reading = "a Python objective",
          .numbers = 1};
}

}  // namespace

Instance python_instance(const ObjectiveSpecification& specification, py::object function, Control& control) {
  return own_instance(specification,
                      std::make_shared<PythonObjective>(specification, std::move(function), control));
}

Instance compiled_instance(const ObjectiveSpecification& specification,
                           const std::vector<std::uintptr_t>& addresses) {
  return own_instance(specification, std::make_shared<CompiledObjective>(specification, addresses));
}

}  // namespace knaplab::python
