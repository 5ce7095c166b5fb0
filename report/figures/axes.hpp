#pragma once

#include <limits>
#include <string>
#include <vector>

#include "knaplab/report/figures/svg.hpp"

namespace knaplab::report {

/// The values that a logarithmic axis has to hold.
struct Extent {
  double least = std::numeric_limits<double>::infinity();  ///< Of the positive, finite ones.
  double greatest = 0;
  bool has_zero = false;
  bool has_infinity = false;

  void add(double value);
};

struct Tick {
  double position = 0;
  std::string label;
};

/// Maps values to pixels between `from` and `to`. What lies beyond an end is put at that end.
class Axis {
 public:
  static Axis linear(double low, double high, double step, double from, double to);
  /// Ends on round numbers, with ticks at least `spacing` apart. 0, if present, gets a place before the rest,
  /// and infinity one after it.
  static Axis logarithmic(const Extent& extent, double from, double to, double spacing);
  /// Ends exactly at `low` and `high`.
  static Axis logarithmic_between(double low, double high, double from, double to, double spacing);

  double operator()(double value) const;
  double from() const { return from_; }
  double to() const { return to_; }
  const std::vector<Tick>& ticks() const { return ticks_; }

 private:
  bool logarithmic_ = false;
  double low_ = 0;  ///< Exponents, on a logarithmic axis.
  double high_ = 1;
  double from_ = 0;
  double start_ = 0;  ///< Where `low_` lies: beyond `from_` if 0 has a place.
  double end_ = 0;    ///< Likewise for `high_`, short of `to_` if infinity has one.
  double to_ = 0;
  std::vector<Tick> ticks_;
};

inline constexpr double kTickFontSize = 11;

/// Vertical grid lines from `top` to `bottom`, labelled below.
void draw_x_axis(Drawing& drawing, const Axis& x, double top, double bottom);

/// The grid, the frame and both axes' tick labels.
void draw_axes(Drawing& drawing, const Axis& x, const Axis& y);

}  // namespace knaplab::report
