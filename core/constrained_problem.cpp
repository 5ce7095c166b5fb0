#include "knaplab/core/constrained_problem.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <vector>

#include "knaplab/core/space.hpp"

namespace knaplab {

ConstrainedProblem::ConstrainedProblem(ProblemTraits traits) : traits_(std::move(traits)) {
  traits_.is_users_own = true;
  traits_.has_subject_to = traits_.constraints > 0;
  if (traits_.variables.empty()) return;
  traits_.domain = Domain::continuous;
  traits_.dimension = traits_.variables.size();
  traits_.range = whole_range(traits_);
}

std::string ConstrainedProblem::constraint_name(std::size_t index) const {
  return fmt::format("constraint {}", index + 1);
}

Evaluation ConstrainedProblem::evaluate(const Candidate& candidate, const Kernels& kernels) const {
  std::array<double, 32> few;  // NOLINT(cppcoreguidelines-pro-type-member-init)
  std::vector<double> many(traits_.constraints > few.size() ? traits_.constraints : 0);
  const std::span<double> constraints(many.empty() ? few.data() : many.data(), traits_.constraints);
  std::ranges::fill(constraints, std::nan(""));  // One that value() forgets must not hold.

  Evaluation evaluation{value(candidate, kernels, constraints)};
  for (const double constraint : constraints) {
    if (holds(constraint)) continue;
    evaluation.feasible = false;
    evaluation.violation += constraint;
    if (std::isinf(constraint)) {  // As bad as can be, even if another is NaN.
      evaluation.violation = constraint;
      break;
    }
  }
  return evaluation;
}

}  // namespace knaplab
