#pragma once

#include <optional>
#include <string>

#include "knaplab/core/problem.hpp"

namespace knaplab {

/// The values of a variable that moves in steps: `low`, `low + step` and so on, up to `high`.
/// Decimal steps give the numbers that one would write: three steps of 0.1 are 0.3, not 0.30000000000000004.
class Steps {
 public:
  Steps(Range range, double step);

  static std::optional<std::string> why_unusable(Range range, double step);

  /// A number within the range gets a value within it, and one outside it stays as it is.
  double nearest(double number) const;
  /// Whether it is one of the values, but for the digits that a step such as 1/3 loses in print.
  bool has(double number) const;

 private:
  Range range_;
  double step_;
  double last_index_;
  // A value is (scaled_low_ + index * scaled_step_) / scale_, in whole numbers if a power of ten makes them
  // so.
  double scale_ = 1;
  double scaled_low_;
  double scaled_step_;
};

}  // namespace knaplab
