#include "knaplab/report/study/measures.hpp"

#include <cmath>

#include "knaplab/report/tables/number_format.hpp"
#include "knaplab/report/tables/numbers.hpp"

namespace knaplab::report {

std::vector<Measure> measures_among(const Plan& plan, const std::vector<std::size_t>& instances) {
  std::vector<Measure> all;
  for (const std::size_t index : instances) {
    for (const Measure& measure : plan.instances[index].measures) {
      if (std::ranges::find(all, measure.key, &Measure::key) == all.end()) all.push_back(measure);
    }
  }
  return all;
}

double measure_value(const PlannedInstance& instance, const std::vector<double>& values,
                     const std::string& key) {
  const std::size_t index =
      std::ranges::find(instance.measures, key, &Measure::key) - instance.measures.begin();
  return index < values.size() ? values[index] : std::nan("");
}

Block measure_rows(const Analysis& analysis, std::size_t instance) {
  Block rows;
  for (const Measure& measure : analysis.instance(instance).measures) {
    std::vector<double> means(analysis.study.entries.size());
    for (std::size_t entry = 0; entry < means.size(); ++entry)
      means[entry] = analysis.cell(instance, entry).measures[rows.size()];
    Row& row = rows.emplace_back(NumberFormat().telling_apart(means, 0).cells(means));
    row.insert(row.begin(), {{}, {measure.heading}});
  }
  return rows;
}

std::optional<Table> chosen_table(const Analysis& analysis) {
  std::vector<std::size_t> labelled;
  for (std::size_t instance = 0; instance < analysis.instances.size(); ++instance) {
    if (!analysis.instance(instance).labels.empty()) labelled.push_back(instance);
  }
  if (labelled.empty()) return std::nullopt;
  Table table{.name = "chosen",
              .title = "How often each feature was chosen",
              .columns = {text_column("instance", "Instance"), text_column("feature", "Feature")},
              .key_columns = 2,
              .notes = {"The percentage of the runs whose result has the feature."}};
  for (const std::string& label : analysis.scores.algorithms) table.columns.push_back({label, label});
  // A block stays on one page, so a long list is parted.
  constexpr std::size_t kRowsTogether = 20;
  std::vector<std::pair<std::size_t, std::size_t>> starts;
  for (const std::size_t instance : labelled) {
    for (std::size_t bit = 0; bit < analysis.instance(instance).labels.size(); bit += kRowsTogether)
      starts.emplace_back(instance, bit);
  }
  table.blocks = starts.size();
  table.block = [&analysis, starts](std::size_t index) {
    const auto [instance, first] = starts[index];
    const PlannedInstance& planned = analysis.instance(instance);
    Block rows;
    for (std::size_t bit = first; bit < std::min(first + kRowsTogether, planned.labels.size()); ++bit) {
      Row& row = rows.emplace_back(Row{{planned.name}, {planned.labels[bit]}});
      for (std::size_t entry = 0; entry < analysis.study.entries.size(); ++entry) {
        const CellSummary& cell = analysis.cell(instance, entry);
        row.push_back(fixed_cell(100.0 * cell.chosen[bit] / static_cast<double>(cell.runs), 0));
      }
    }
    return rows;
  };
  return table;
}

}  // namespace knaplab::report
