#include <fmt/format.h>
#include <map>
#include <set>

#include "knaplab/core/io/text.hpp"
#include "knaplab/report/figures/axes.hpp"
#include "knaplab/report/figures/figures.hpp"
#include "knaplab/report/figures/legend.hpp"
#include "knaplab/report/tables/numbers.hpp"

namespace knaplab::report {

namespace {

constexpr std::size_t kMostSweptPanels = 4;
constexpr double kSweptPanelHeight = 190;

/// The entries that differ only in one number: its value, and their gap.
using Response = std::map<double, double>;

struct SweptNumber {
  std::string name;
  std::vector<std::string> labels;  ///< Of the responses, without that number.
  std::vector<Response> responses;
  std::size_t left_out = 0;
};

/// The labels of swept entries end in words such as "F=0.5". Responses come in the order of their best rank.
std::vector<SweptNumber> swept_numbers(const Analysis& analysis) {
  std::map<std::string, std::vector<std::string>> order;
  std::map<std::pair<std::string, std::string>, Response> found;
  for (const std::size_t entry : analysis.comparison.order) {
    const std::vector<std::string> words = split(analysis.scores.algorithms[entry], ' ');
    for (std::size_t k = 1; k < words.size(); ++k) {
      const std::size_t equals = words[k].find('=');
      const auto value =
          equals != std::string::npos ? parse_all<double>(words[k].substr(equals + 1)) : std::nullopt;
      if (!value || !(std::abs(*value) < 1e100)) continue;
      std::vector<std::string> others = words;
      others.erase(others.begin() + static_cast<std::ptrdiff_t>(k));
      const std::pair key(words[k].substr(0, equals), join(others, " "));
      if (!found.contains(key)) order[key.first].push_back(key.second);
      found[key][*value] = typical_gap(analysis, entry);
    }
  }
  std::vector<SweptNumber> all;
  for (const auto& [name, labels] : order) {
    SweptNumber swept{name};
    for (const std::string& label : labels) {
      const Response& response = found.at({name, label});
      if (response.size() < 2 || (swept.labels.size() == kMostSeries && ++swept.left_out > 0)) continue;
      swept.labels.push_back(label);
      swept.responses.push_back(response);
    }
    if (!swept.labels.empty()) all.push_back(std::move(swept));
  }
  return all;
}

Axis value_axis(double low, double high, double from, double to) {
  constexpr double kSpacing = 48;
  if (low > 0 && high > 30 * low) return Axis::logarithmic_between(low, high, from, to, kSpacing);
  const double least = (high - low) * kSpacing / (to - from);
  const double decade = std::pow(10, std::floor(std::log10(least)));
  const double step = decade * (least <= decade ? 1 : least <= 2 * decade ? 2 : least <= 5 * decade ? 5 : 10);
  constexpr double kRounding = 1e-9;
  return Axis::linear(step * std::floor(low / step + kRounding),
                      step * (std::ceil(high / step - kRounding) + kRounding), step, from, to);
}

void draw_responses(Figure& figure, const SweptNumber& swept, const std::string& y_title) {
  draw_legend(figure, swept.labels);
  std::set<double> values;
  Extent gaps;
  for (const Response& response : swept.responses) {
    for (const auto& [value, gap] : response) {
      values.insert(value);
      gaps.add(gap);
    }
  }
  const double top = figure.height + 8;
  const double bottom = top + kSweptPanelHeight * (figure.width < kFigureWidth ? 0.75 : 1);
  const Axis x = value_axis(*values.begin(), *values.rbegin(), 66, figure.width - 24);
  const Axis y = Axis::logarithmic(gaps, bottom, top, 22);
  draw_axes(figure.drawing, x, y);
  figure.drawing.text({(x.from() + x.to()) / 2, bottom + 30}, swept.name,
                      {.anchor = Anchor::middle, .room = x.to() - x.from()});
  figure.drawing.text({12, (top + bottom) / 2}, y_title, {.anchor = Anchor::middle, .upward = true});
  for (std::size_t k = swept.responses.size(); k-- > 0;) {
    std::vector<Point> points;
    for (const auto& [value, gap] : swept.responses[k]) points.push_back({x(value), y(gap)});
    figure.drawing.line(points, kSeriesPens[k]);
    for (const Point& point : points)
      figure.drawing.dot(point, points.size() > 40 ? 1 : 3, kSeriesPens[k].colour);
  }
  figure.height = bottom + 44;
}

}  // namespace

std::optional<Figure> quality_against_parameters(const Analysis& analysis, double width) {
  const std::vector<SweptNumber> all = swept_numbers(analysis);
  if (all.empty()) return std::nullopt;
  Figure figure{.name = "parameters",
                .title = "Quality against the swept values",
                .caption = fmt::format(
                    "{} over {}; lower is better. A line joins entries that differ in that value alone. {}",
                    analysis.has_relative_gaps() ? "The mean gap" : "The median of the mean errors",
                    counted(analysis.comparison.blocks.size(), "instance"), gap_sentence(analysis)),
                .width = width};
  for (const SweptNumber& swept : std::span(all).first(std::min(all.size(), kMostSweptPanels))) {
    draw_responses(figure, swept, gap_title(analysis));
    if (swept.left_out > 0)
      figure.caption += fmt::format(" For {}, {} with worse ranks are left out.", swept.name,
                                    counted(swept.left_out, "line"));
  }
  if (all.size() > kMostSweptPanels)
    figure.caption += fmt::format(" It shows {} of {} swept numbers.", kMostSweptPanels, all.size());
  return figure;
}

}  // namespace knaplab::report
