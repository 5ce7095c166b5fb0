#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "knaplab/core/problem.hpp"

// The 23 functions of Yao, Liu and Lin (1999), as the code that the swarm papers share has them.
namespace knaplab::suites {

inline constexpr std::size_t kClassicalFunctions = 23;
inline constexpr std::size_t kScalableFunctions = 13;  ///< The first ones, which take any dimension.

struct ClassicalCase {
  std::shared_ptr<const Problem> problem;
  double optimum = 0;
  std::vector<double> best_position;  ///< Empty if several points share the optimum.
  bool is_noisy = false;              ///< The problem itself has no noise; its for_run_with() adds that.
};

/// `number` counts from 1. Only the scalable functions heed the `dimension`, and the `shift`, which is a seed
/// that moves the optimum to a random point in the middle 80% of the range.
ClassicalCase classical_case(std::size_t number, std::size_t dimension, std::optional<std::uint64_t> shift);

}  // namespace knaplab::suites
