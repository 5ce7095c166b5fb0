#pragma once

#include <memory>
#include <string>
#include <vector>

#include "knaplab/algorithms/formula/mistake.hpp"
#include "knaplab/core/problem.hpp"

namespace knaplab::formula {

/// A problem in formulas. Each text is any assignments and then an expression, and sees those of the texts
/// before it. A Mistake's `origin` is 0 for the objective, and counts the constraints from 1.
struct ObjectiveSource {
  std::string objective;
  std::vector<std::string> constraints;  ///< Comparisons by <=, >= or ==.
  double equality_tolerance = 1e-4;      ///< That of the CEC competitions.
};

struct CompiledProblem {
  std::shared_ptr<const Problem> problem;
  std::vector<Mistake> unread_assignments;
  std::vector<std::size_t> unread_variables;
  bool has_equality = false;
};

/// The formulas see the traits' variables by name, and all coordinates as `x`, `j` and `n`. Throws Mistake.
CompiledProblem compile_problem(const ObjectiveSource& source, ProblemTraits traits);

}  // namespace knaplab::formula
