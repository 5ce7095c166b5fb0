#pragma once

#include <span>
#include <vector>

#include "knaplab/core/problem.hpp"

namespace knaplab::suites {

/// A classical function with a dimension of its own.
struct FixedFunction {
  double (*value)(std::span<const double> x, const Kernels&);
  std::vector<Range> ranges;  ///< One for each coordinate.
  double optimum;
  std::vector<double> best_position;  ///< To 10 decimals. Empty if several points share the optimum.
  int revision = 1;                   ///< See ProblemTraits::revision.
};

/// F14 to F23.
const std::vector<FixedFunction>& fixed_functions();

}  // namespace knaplab::suites
