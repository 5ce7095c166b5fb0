#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "knaplab/core/io/text.hpp"
#include "knaplab/report/comparison/verdict.hpp"
#include "knaplab/report/figures/axes.hpp"
#include "knaplab/report/figures/figures.hpp"
#include "knaplab/report/tables/numbers.hpp"

namespace knaplab::report {
namespace {

constexpr double kRankAxisY = 30;
constexpr double kRankRoom = 46;  ///< Between a name and the axis, for the mean rank.

Axis rank_axis(std::size_t algorithms, double from, double to) {
  const auto last = static_cast<double>(algorithms);
  return Axis::linear(1, last, std::ceil((last - 1) * 26 / (to - from)), from, to);
}

void draw_rank_axis(Drawing& drawing, const Axis& axis) {
  drawing.line({{axis.from(), kRankAxisY}, {axis.to(), kRankAxisY}}, {});
  for (const Tick& tick : axis.ticks()) {
    drawing.line({{tick.position, kRankAxisY - 5}, {tick.position, kRankAxisY}}, {});
    drawing.text({tick.position, kRankAxisY - 14}, tick.label, {.anchor = Anchor::middle});
  }
}

struct GroupBar {
  std::vector<std::size_t> positions;  ///< Of its members, in rank order.
  std::size_t level = 0;

  bool skips_any() const { return positions.back() - positions.front() >= positions.size(); }
};

/// Each bar takes the highest level on which it touches no other. `x` lies beside the rank order.
std::vector<GroupBar> group_bars(const std::vector<double>& x, const stats::Comparison& comparison) {
  std::vector<GroupBar> bars;
  std::vector<double> level_ends;
  for (const std::vector<std::size_t>& group : comparison.verdict.groups) {
    GroupBar& bar = bars.emplace_back();
    for (const std::size_t member : group) {
      bar.positions.push_back(std::find(comparison.order.begin(), comparison.order.end(), member) -
                              comparison.order.begin());
    }
    while (bar.level < level_ends.size() && level_ends[bar.level] + 14 > x[bar.positions.front()])
      ++bar.level;
    level_ends.resize(std::max(level_ends.size(), bar.level + 1));
    level_ends[bar.level] = x[bar.positions.back()];
  }
  return bars;
}

void draw_bar(Drawing& drawing, const GroupBar& bar, const std::vector<double>& x, double y) {
  for (std::size_t k = 1; k < bar.positions.size(); ++k) {
    const bool neighbours = bar.positions[k] == bar.positions[k - 1] + 1;
    drawing.line({{x[bar.positions[k - 1]], y}, {x[bar.positions[k]], y}},
                 neighbours ? Pen{kAccent, 4} : Pen{kAccent, 1.5, "3 3"});
  }
  for (const std::size_t position : bar.positions) drawing.dot({x[position], y}, 3.6, kAccent);
}

std::string diagram_caption(const stats::Comparison& comparison, const Shortlist& shortlist,
                            const std::vector<GroupBar>& bars) {
  std::string caption = fmt::format(
      "Mean ranks over {}; 1 is best. A bar joins algorithms that the verdict's tests cannot tell apart: "
      "Wilcoxon signed-rank tests, {}{}.",
      counted(comparison.blocks.size(), "instance"), correction_phrase(comparison),
      comparison.verdict.control_named && comparison.order.size() > 2
          ? " with the control, and for all pairs among the others"
          : "");
  if (comparison.verdict.too_few_instances)
    caption += " The instances are too few to tell the control from any rival.";
  std::vector<std::string> broken;
  for (const GroupBar& bar : bars) {
    if (!bar.skips_any()) continue;
    std::vector<std::string> names;
    names.reserve(bar.positions.size());
    for (const std::size_t position : bar.positions) names.push_back(shortlist.labels[position]);
    broken.push_back("{" + listed(names) + "}");
  }
  if (!broken.empty())
    caption += " A dashed stretch passes algorithms that are not in its group: " + listed(broken, 4) + ".";
  return caption + shortlist.notice;
}

}  // namespace

Figure critical_difference_diagram(const stats::Scores& scores, const stats::Comparison& comparison,
                                   double width) {
  constexpr double kRowHeight = 20;
  constexpr double kBarSpacing = 10;
  const Shortlist shortlist(scores, comparison, stats::kMostAlgorithmsJudged);
  const std::size_t count = shortlist.algorithms.size();
  const double room = label_room(shortlist.labels, width);
  const double side = 10 + room + kRankRoom;
  Figure figure{.name = "critical-difference",
                .title = "Critical-difference diagram",
                .width = std::max(width, 2 * side + (width < kFigureWidth ? 170 : 380))};
  const Axis axis = rank_axis(scores.algorithms.size(), side, figure.width - side);
  draw_rank_axis(figure.drawing, axis);

  std::vector<double> x;
  x.reserve(shortlist.algorithms.size());
  for (const std::size_t algorithm : shortlist.algorithms)
    x.push_back(axis(comparison.mean_ranks[algorithm]));
  const std::vector<GroupBar> bars = group_bars(x, comparison);
  figure.caption = diagram_caption(comparison, shortlist, bars);
  const auto bar_y = [&](const GroupBar& bar) {
    return kRankAxisY + 12 + kBarSpacing * static_cast<double>(bar.level);
  };
  double first_row = kRankAxisY + 24;
  for (const GroupBar& bar : bars) first_row = std::max(first_row, bar_y(bar) + 22);

  for (std::size_t i = 0; i < count; ++i) {
    const bool left = 2 * i < count;
    const double rank = comparison.mean_ranks[shortlist.algorithms[i]];
    const double y = first_row + kRowHeight * static_cast<double>(left ? i : count - 1 - i);
    const double edge = left ? axis.from() : axis.to();
    const double outward = left ? -1 : 1;
    const Anchor anchor = left ? Anchor::end : Anchor::start;
    figure.drawing.line({{axis(rank), kRankAxisY}, {axis(rank), y}, {edge + outward * 5, y}}, {"#555555"});
    figure.drawing.text({edge + outward * 8, y}, fmt::format("{:.{}f}", rank, rank < 100 ? 2 : 0),
                        {.anchor = anchor, .size = kTickFontSize, .colour = "#555555"});
    figure.drawing.text({edge + outward * kRankRoom, y}, shortlist.labels[i],
                        {.anchor = anchor, .room = room});
    figure.height = std::max(figure.height, y + 16);
  }
  for (const GroupBar& bar : bars) draw_bar(figure.drawing, bar, x, bar_y(bar));
  return figure;
}

}  // namespace knaplab::report
