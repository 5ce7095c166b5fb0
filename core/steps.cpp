#include "knaplab/core/steps.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace knaplab {
namespace {

constexpr double kStepSlack = 1e-9;  ///< Of a step: less than this is a rounding error.
constexpr double kExactWholes = 1e15;

double whole_steps(Range range, double step) {
  return std::floor((range.high - range.low) / step + kStepSlack);
}

double farthest_from_zero(Range range) { return std::max(std::abs(range.low), std::abs(range.high)); }

}  // namespace

Steps::Steps(Range range, double step)
    : range_(range),
      step_(step),
      last_index_(whole_steps(range, step)),
      scaled_low_(range.low),
      scaled_step_(step) {
  // Powers of ten are exact.
  // NOLINTNEXTLINE(bugprone-float-loop-counter)
  for (double scale = 1; scale * farthest_from_zero(range) <= kExactWholes; scale *= 10) {
    const auto is_whole = [scale](double number) { return std::round(number * scale) / scale == number; };
    if (!is_whole(range.low) || !is_whole(step)) continue;
    scale_ = scale;
    scaled_low_ = std::round(range.low * scale);
    scaled_step_ = std::round(step * scale);
    break;
  }
}

std::optional<std::string> Steps::why_unusable(Range range, double step) {
  if (!(step > 0) || whole_steps(range, step) < 1)
    return fmt::format("the step must be from 0 to the range's width, {}, but it is {}",
                       range.high - range.low, step);
  if (farthest_from_zero(range) / step > kExactWholes)
    return fmt::format("a step of {} is too fine to tell values of that size apart; leave it out", step);
  return std::nullopt;
}

double Steps::nearest(double number) const {
  if (!(number >= range_.low && number <= range_.high)) return number;
  const double index = std::min(std::round((number - range_.low) / step_), last_index_);
  return std::min((scaled_low_ + index * scaled_step_) / scale_, range_.high);
}

bool Steps::has(double number) const { return std::abs(nearest(number) - number) <= kStepSlack * step_; }

}  // namespace knaplab
