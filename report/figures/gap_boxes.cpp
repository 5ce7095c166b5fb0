#include <fmt/format.h>

#include <algorithm>

#include "knaplab/core/io/text.hpp"
#include "knaplab/report/figures/axes.hpp"
#include "knaplab/report/figures/figures.hpp"
#include "knaplab/report/tables/numbers.hpp"

namespace knaplab::report {
namespace {

struct FiveNumbers {
  double least, lower, median, upper, greatest;
};

FiveNumbers gap_spread(const Analysis& analysis, std::size_t entry) {
  std::vector<double> gaps;
  for (const std::size_t instance : analysis.comparison.blocks) {
    for (const double value : analysis.scores.at(instance, entry)) {
      gaps.push_back(analysis.instances[instance].reference.plotted_gap(value));
    }
  }
  std::sort(gaps.begin(), gaps.end());
  return {gaps.front(), stats::quantile(gaps, 0.25), stats::quantile(gaps, 0.5), stats::quantile(gaps, 0.75),
          gaps.back()};
}

void draw_box(Drawing& drawing, const Axis& x, double y, const FiveNumbers& gaps) {
  drawing.line({{x(gaps.least), y}, {x(gaps.greatest), y}}, {});
  for (const double end : {gaps.least, gaps.greatest}) drawing.line({{x(end), y - 4}, {x(end), y + 4}}, {});
  drawing.box({x(gaps.lower), y - 7}, {x(gaps.upper), y + 7}, kPaleAccent, kAccent);
  drawing.line({{x(gaps.median), y - 8}, {x(gaps.median), y + 8}}, {.width = 3});
}

}  // namespace

Figure gap_boxes(const Analysis& analysis, double width) {
  constexpr double kTop = 8;
  constexpr double kRowHeight = 24;
  const Shortlist shortlist(analysis.scores, analysis.comparison);
  std::vector<FiveNumbers> boxes;
  Extent extent;
  for (const std::size_t entry : shortlist.algorithms) {
    const FiveNumbers& gaps = boxes.emplace_back(gap_spread(analysis, entry));
    for (const double gap : {gaps.least, gaps.lower, gaps.median, gaps.upper, gaps.greatest}) extent.add(gap);
  }
  const double room = label_room(shortlist.labels, width);
  const double bottom = kTop + kRowHeight * static_cast<double>(boxes.size());
  Figure figure{
      .name = "gap-boxes",
      .title = analysis.has_relative_gaps() ? "Final gap" : "Final error",
      .caption = fmt::format(
          "All runs on {}, in order of mean rank. A box spans the quartiles, its bar is the "
          "median, and the whiskers reach the best and the worst run. {}{}",
          counted(analysis.comparison.blocks.size(), "instance"), gap_sentence(analysis), shortlist.notice),
      .width = width,
      .height = bottom + 44};
  const Axis x = Axis::logarithmic(extent, room + 18, width - 24, 48);
  draw_x_axis(figure.drawing, x, kTop, bottom);
  figure.drawing.text({(x.from() + x.to()) / 2, bottom + 32}, gap_title(analysis),
                      {.anchor = Anchor::middle});
  for (std::size_t i = 0; i < boxes.size(); ++i) {
    const double y = kTop + kRowHeight * (static_cast<double>(i) + 0.5);
    figure.drawing.text({x.from() - 8, y}, shortlist.labels[i], {.anchor = Anchor::end, .room = room});
    draw_box(figure.drawing, x, y, boxes[i]);
  }
  return figure;
}

}  // namespace knaplab::report
