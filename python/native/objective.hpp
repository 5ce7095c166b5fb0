#pragma once

#include "knaplab/problems/instance.hpp"
#include "knaplab/python/native/control.hpp"

namespace knaplab::python {

struct ObjectiveSpecification {
  std::string name;
  std::size_t dimension = 0;
  std::optional<std::pair<double, double>> range;  ///< Without it or `variables`, it takes bits.
  bool minimize = false;
  std::optional<std::string> revision;
  std::optional<double> optimum;
  std::vector<std::tuple<std::string, double, double, double>> variables;  ///< Name, low, high and step.
  std::size_t constraints = 0;
};

/// `function` takes a NumPy array. With constraints, it gives a tuple of the value and theirs. Its exception
/// goes to `control`, which must outlive the instance.
Instance python_instance(const ObjectiveSpecification& specification, py::object function, Control& control);

/// The `addresses` are those of `double function(const double* x, size_t n)`: the objective, then each
/// constraint.
Instance compiled_instance(const ObjectiveSpecification& specification,
                           const std::vector<std::uintptr_t>& addresses);

}  // namespace knaplab::python
