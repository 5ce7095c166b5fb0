#include "knaplab/problems/view.hpp"

#include <fmt/format.h>

#include "knaplab/core/io/text.hpp"
#include "knaplab/core/simd/kernels.hpp"
#include "knaplab/core/space.hpp"

namespace knaplab {
namespace {

class PlainData final : public InstanceData {
 public:
  PlainData(std::shared_ptr<const Problem> problem, std::string good_preset)
      : problem_(std::move(problem)), good_preset_(std::move(good_preset)) {}

  std::string good_preset() const override { return good_preset_; }

  SolutionView view(const std::string& solution) const override {
    const ProblemTraits traits = problem_->traits();
    const std::unique_ptr<const Space> space = space_of(traits);
    const Solution point = space->parse(solution);
    const Evaluation evaluation =
        problem_->evaluate(space->candidate(point), kernels_for(SimdTarget::portable));
    const bool has_value = evaluation.feasible && std::isfinite(evaluation.value);
    std::string fault =
        space->why_outside(point).value_or(has_value ? "" : "its value is not a finite number");
    const std::string size = counted(traits.dimension, space->unit());
    const std::vector<std::string> parts = split(solution, ' ');
    return {.noun = "solution",
            .instance_size = size,
            .solution_size = has_bits(traits) ? counted(point.bits.count(), "one") : size,
            .value = has_value ? evaluation.value : std::nan(""),
            .spell = format_number,
            .headings = {has_bits(traits) ? "Bits" : "Coordinates"},
            .rows = parts.size(),
            .row = [parts](std::size_t k) { return SolutionView::Row{parts[k]}; },
            .fault = std::move(fault)};
  }

 private:
  std::shared_ptr<const Problem> problem_;
  std::string good_preset_;
};

}  // namespace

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

std::shared_ptr<const InstanceData> plain_data(std::shared_ptr<const Problem> problem,
                                               std::string good_preset) {
  return std::make_shared<PlainData>(std::move(problem), std::move(good_preset));
}

}  // namespace knaplab
