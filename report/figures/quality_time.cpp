#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "knaplab/core/io/text.hpp"
#include "knaplab/report/figures/axes.hpp"
#include "knaplab/report/figures/figures.hpp"
#include "knaplab/report/tables/numbers.hpp"

namespace knaplab::report {
namespace {

constexpr double kLabelSpacing = 16;

Point cost_and_gap(const Analysis& analysis, std::size_t entry) {
  std::vector<double> seconds;
  seconds.reserve(analysis.comparison.blocks.size());
  for (const std::size_t instance : analysis.comparison.blocks)
    seconds.push_back(analysis.cell(instance, entry).seconds);
  return {stats::mean(seconds), typical_gap(analysis, entry)};
}

/// Moves rising positions apart as little as it takes, staying above `bottom`.
std::vector<double> spread_apart(std::vector<double> positions, double bottom) {
  for (std::size_t i = 1; i < positions.size(); ++i) {
    positions[i] = std::max(positions[i], positions[i - 1] + kLabelSpacing);
  }
  for (std::size_t i = positions.size(); i-- > 0; bottom = positions[i] - kLabelSpacing) {
    positions[i] = std::min(positions[i], bottom);
  }
  return positions;
}

/// Names stand in a column beside the plot, where no crowd of points can make them overlap.
void draw_named_points(Drawing& drawing, const std::vector<Point>& points, const Shortlist& shortlist,
                       Point corner, double room) {
  std::vector<std::size_t> order(points.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
    return points[a].y != points[b].y ? points[a].y < points[b].y : points[a].x > points[b].x;
  });
  std::vector<double> heights(order.size());
  std::transform(order.begin(), order.end(), heights.begin(), [&](std::size_t i) { return points[i].y; });
  heights = spread_apart(heights, corner.y);

  for (std::size_t i = 0; i < order.size(); ++i) {
    drawing.line({points[order[i]], {corner.x + 14, heights[i]}, {corner.x + 22, heights[i]}},
                 {"#909090", 0.7});
    drawing.text({corner.x + 26, heights[i]}, shortlist.labels[order[i]], {.room = room});
  }
  for (const Point& point : points) {
    drawing.dot(point, 5, "#fff");
    drawing.dot(point, 4, kAccent);
  }
}

}  // namespace

Figure quality_against_time(const Analysis& analysis, double width) {
  constexpr double kTop = 12;
  const Shortlist shortlist(analysis.scores, analysis.comparison);
  std::vector<Point> points;
  Extent seconds;
  Extent gaps;
  for (const std::size_t entry : shortlist.algorithms) {
    const Point& point = points.emplace_back(cost_and_gap(analysis, entry));
    seconds.add(point.x);
    gaps.add(point.y);
  }
  const double bottom = kTop + std::max(280.0, kLabelSpacing * 1.2 * static_cast<double>(points.size()));
  Figure figure{
      .name = "quality-time",
      .title = "Quality against time",
      .caption = fmt::format("Mean seconds per run against {} over {}; lower left is better. {} Times depend "
                             "on the machine and its load.{}",
                             analysis.has_relative_gaps() ? "the mean gap" : "the median of the mean errors",
                             counted(analysis.comparison.blocks.size(), "instance"), gap_sentence(analysis),
                             shortlist.notice),
      .width = width,
      .height = bottom + 44};
  const double room = label_room(shortlist.labels, width);
  const Axis x = Axis::logarithmic(seconds, 70, width - room - 36, 48);
  const Axis y = Axis::logarithmic(gaps, bottom, kTop, 24);
  draw_axes(figure.drawing, x, y);
  figure.drawing.text({(x.from() + x.to()) / 2, bottom + 32}, "Seconds per run", {.anchor = Anchor::middle});
  figure.drawing.text({14, (kTop + bottom) / 2}, gap_title(analysis),
                      {.anchor = Anchor::middle, .upward = true});
  for (Point& point : points) point = {x(point.x), y(point.y)};
  draw_named_points(figure.drawing, points, shortlist, {x.to(), bottom - 2}, room);
  return figure;
}

}  // namespace knaplab::report
