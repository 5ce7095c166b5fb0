#include "knaplab/report/figures/axes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace knaplab::report {
namespace {

constexpr double kExponentSlack = 1e-9;

std::string tick_label(int digit, int exponent) {
  if (exponent < -3 || exponent > 4) return fmt::format("{}e{}", digit, exponent);
  return fmt::format("{:g}", digit * std::pow(10.0, exponent));
}

/// The exponent of the nearest of 1, 2, 5, 10, 20 ... at or beyond 10^exponent, upward or downward.
double round_exponent(double exponent, bool upward) {
  const double decade = std::floor(exponent);
  double below = decade;
  for (const double digit : {1, 2, 5, 10}) {
    const double round = decade + std::log10(digit);
    if (upward && round >= exponent - kExponentSlack) return round;
    if (round <= exponent + kExponentSlack) below = round;
  }
  return below;
}

}  // namespace

void Extent::add(double value) {
  has_zero = has_zero || value <= 0;
  has_infinity = has_infinity || value == std::numeric_limits<double>::infinity();
  if (value <= 0 || !std::isfinite(value)) return;
  least = std::min(least, value);
  greatest = std::max(greatest, value);
}

Axis Axis::linear(double low, double high, double step, double from, double to) {
  Axis axis;
  axis.low_ = low;
  axis.high_ = high;
  axis.from_ = axis.start_ = from;
  axis.to_ = axis.end_ = to;
  for (int i = 0; low + i * step <= high; ++i) {
    axis.ticks_.push_back({axis(low + i * step),
                           fmt::format("{:g}", std::abs(low + i * step) < 1e-9 * step ? 0 : low + i * step)});
  }
  return axis;
}

Axis Axis::logarithmic_between(double low, double high, double from, double to, double spacing) {
  Axis axis;
  axis.logarithmic_ = true;
  axis.low_ = std::log10(low);
  axis.high_ = std::max(std::log10(high), axis.low_ + std::log10(2.0));
  axis.from_ = axis.start_ = from;
  axis.to_ = axis.end_ = to;
  const double per_decade = std::abs(to - from) / (axis.high_ - axis.low_);
  const int stride = static_cast<int>(std::ceil(spacing / per_decade));
  const bool fine = per_decade * std::log10(2.0) >= spacing;
  for (auto exponent = static_cast<int>(std::floor(axis.low_)); exponent <= axis.high_ + kExponentSlack;
       ++exponent) {
    for (const int digit : {1, 2, 5}) {
      const double at = exponent + std::log10(digit);
      const bool inside = at >= axis.low_ - kExponentSlack && at <= axis.high_ + kExponentSlack;
      if (!inside || exponent % stride != 0 || (digit > 1 && !fine)) continue;
      axis.ticks_.push_back({axis(std::pow(10.0, at)), tick_label(digit, exponent)});
    }
  }
  return axis;
}

Axis Axis::logarithmic(const Extent& extent, double from, double to, double spacing) {
  const bool any = extent.greatest > 0;
  double low = any ? round_exponent(std::max(std::log10(extent.least), -300.0), false) : -1;
  double high = any ? round_exponent(std::clamp(std::log10(extent.greatest), -299.0, 300.0), true) : 0;
  const double start = extent.has_zero ? from + std::copysign(spacing, to - from) : from;
  const double end = extent.has_infinity ? to - std::copysign(spacing, to - from) : to;
  Axis axis = logarithmic_between(std::pow(10.0, low), std::pow(10.0, high), start, end, spacing);
  if (axis.ticks_.size() < 2) {  // A scale cannot be read from one tick.
    low = std::floor(low + kExponentSlack);
    high = std::max(std::ceil(high - kExponentSlack), low + 1);
    axis = logarithmic_between(std::pow(10.0, low), std::pow(10.0, high), start, end, spacing);
  }
  axis.from_ = from;
  axis.to_ = to;
  if (extent.has_zero) axis.ticks_.push_back({axis(0), "0"});
  if (extent.has_infinity) axis.ticks_.push_back({axis(INFINITY), "∞"});
  return axis;
}

double Axis::operator()(double value) const {
  // 0 sits just inside the frame, so that a curve along it can be seen.
  if (logarithmic_ && value <= 0) return from_ + (start_ - from_) * 0.2;
  if (value == std::numeric_limits<double>::infinity()) return to_ + (end_ - to_) * 0.2;
  const double share = ((logarithmic_ ? std::log10(value) : value) - low_) / (high_ - low_);
  return start_ + (end_ - start_) * (std::isnan(share) ? 1 : std::clamp(share, 0.0, 1.0));
}

void draw_x_axis(Drawing& drawing, const Axis& x, double top, double bottom) {
  for (const Tick& tick : x.ticks()) {
    drawing.line({{tick.position, top}, {tick.position, bottom}}, {kGridInk});
    drawing.text({tick.position, bottom + 13}, tick.label, {.anchor = Anchor::middle, .size = kTickFontSize});
  }
  drawing.box({x.from(), top}, {x.to(), bottom}, "none", kFaintInk);
}

void draw_axes(Drawing& drawing, const Axis& x, const Axis& y) {
  for (const Tick& tick : y.ticks()) {
    drawing.line({{x.from(), tick.position}, {x.to(), tick.position}}, {kGridInk});
    drawing.text({x.from() - 5, tick.position}, tick.label, {.anchor = Anchor::end, .size = kTickFontSize});
  }
  draw_x_axis(drawing, x, y.to(), y.from());
}

}  // namespace knaplab::report
