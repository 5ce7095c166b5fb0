#include "knaplab/core/standard.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace knaplab {

std::optional<double> Standard::success_value() const {
  if (!has_optimum()) return std::nullopt;
  return traits.goal == Goal::maximise ? value - tolerance : value + tolerance;
}

bool Standard::is_relative() const {
  // A knapsack's optimum is 0 only if nothing fits, and then every gap is 0.
  return traits.domain == Domain::binary && (value != 0 || falls_back_on_empty());
}

double Standard::gap(double result) const {
  const double shortfall = cost(result) - cost(value);
  if (!is_relative() || shortfall == 0) return shortfall;
  return 100 * shortfall / std::abs(value);
}

bool Standard::is_in_range(std::span<const double> position) const {
  const Range range = traits.range;
  return std::ranges::all_of(position, [range](double x) { return x >= range.low && x <= range.high; });
}

double Standard::worst() const { return cost(std::numeric_limits<double>::infinity()); }

bool Standard::falls_back_on_empty() const {
  return traits.goal == Goal::maximise && traits.domain == Domain::binary && !traits.is_users_own;
}

double Standard::value_before(double first_result) const {
  return is_better(value_of_nothing(), first_result) ? worst() : value_of_nothing();
}

}  // namespace knaplab
