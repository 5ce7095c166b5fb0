#include "knaplab/problems/view.hpp"

#include <fmt/format.h>

#include "knaplab/core/bits.hpp"
#include "knaplab/core/io/text.hpp"

namespace knaplab {

SolutionView chosen_view(const Bits& bits, const std::string& noun, SolutionView::Row headings,
                         std::function<SolutionView::Row(std::size_t)> cells) {
  std::vector<std::size_t> chosen;
  bits.for_each_one([&](std::size_t index) { chosen.push_back(index); });
  return {.solution_size = counted(chosen.size(), noun),
          .headings = std::move(headings),
          .rows = chosen.size(),
          .row = [chosen, cells = std::move(cells)](std::size_t k) {
            SolutionView::Row row = cells(chosen[k]);
            row.insert(row.begin(), std::to_string(chosen[k] + 1));
            return row;
          }};
}

void show_value(SolutionView& view, const Scaled& amounts, std::int64_t total) {
  view.value = amounts.value_of(total);
  // Scaled values have at most 15 digits, so a double gives them back.
  view.spell = [units = Scaled{.decimals = amounts.decimals}](double value) {
    return units.text_of(std::llround(value / units.value_of(1)));
  };
}

void show_load(SolutionView& view, const std::string& profit, const Load& load, std::int64_t weight) {
  const std::string total = load.weights.text_of(weight);
  const std::string capacity = load.weights.text_of(load.capacity);
  view.noun = "packing";
  for (const auto& [label, first, second] :
       {std::array<std::string, 3>{"Total", profit, total}, {"Capacity", "", capacity}}) {
    SolutionView::Row& row = view.totals.emplace_back(view.headings.size() - 2);
    row.front() = label;
    row.insert(row.end(), {first, second});
  }
  view.json = fmt::format(R"({{"weight": {}, "capacity": {}}})", total, capacity);
  if (weight > load.capacity)
    view.fault = fmt::format("its weight {} is over the capacity {}", total, capacity);
}

}  // namespace knaplab
