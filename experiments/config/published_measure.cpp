#include "knaplab/experiments/config/published_measure.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "knaplab/core/io/text.hpp"
#include "knaplab/core/io/words.hpp"

namespace knaplab::config {
namespace {

const std::string kObjective = "objective";

/// "Mean test accuracy (%)" as "test_accuracy".
std::string measure_key(std::string_view heading) {
  std::vector<std::string> words = heading_words(heading);
  std::erase_if(words, [](const std::string& word) { return holds_word(" mean avg average ", word); });
  std::ranges::replace(words, std::string("acc"), std::string("accuracy"));
  return join(words, "_");
}

/// A cost that is bounded, as that of a choice of features, is in its lower half for any search worth
/// publishing.
bool could_be_costs(const std::vector<PublishedCell>& cells, const std::vector<PlannedInstance>& instances) {
  return std::ranges::any_of(cells, [&](const PublishedCell& cell) {
    const std::optional<double> highest = instances[cell.instance].traits.highest_cost;
    return cell.mean && (!highest || *cell.mean <= *highest / 2);
  });
}

std::string chosen_key(const std::vector<PublishedCell>& cells, const Node& node,
                       const std::vector<PlannedInstance>& instances, const std::vector<std::string>& keys,
                       const Warn& warn) {
  const auto is_key = [&](const std::string& key) { return std::ranges::count(keys, key) > 0; };
  if (const Node* given = node.find("measure")) {
    const auto found =
        std::ranges::find_if(keys, [&](const std::string& key) { return same_name(key, given->text()); });
    if (found == keys.end())
      given->fail(fmt::format("these instances have no measure {}; they have {}", in_quotes(given->text()),
                              join(keys, ", ")));
    return *found;
  }
  const bool has_means =
      std::ranges::any_of(cells, [](const PublishedCell& cell) { return cell.mean.has_value(); });
  if (keys.size() == 1 || !has_means) return kObjective;
  const std::string remedy =
      fmt::format("`published: {{file: ..., measure: NAME}}` takes one of {}", join(keys, ", "));
  const std::string heading = measure_key(cells.front().measure);
  if (!is_key(heading) && !could_be_costs(cells, instances))
    node.fail("the published values are too high for the objective, and may be accuracies; " + remedy);
  std::string key = is_key(heading) ? heading : kObjective;
  warn_at(warn, node.place(), fmt::format("the published values are compared with our {}; {}", key, remedy));
  return key;
}

}  // namespace

std::string heading_for(const std::string& measure, const TextTable& table) {
  constexpr std::size_t kDeepestRow = 50;
  for (const TextRow& row : std::span(table.rows).first(std::min(table.rows.size(), kDeepestRow))) {
    // The first column has titles and the instances' names.
    for (const std::string& cell : std::span(row.cells).subspan(1)) {
      if (same_name(measure_key(cell), measure)) return cell;
    }
  }
  return "";
}

void settle_measure(std::vector<PublishedCell>& cells, const Node& node,
                    const std::vector<PlannedInstance>& instances, const Warn& warn) {
  std::vector<std::string> keys{kObjective};
  std::vector<std::string> in_percent;
  for (const PlannedInstance& instance : instances) {
    for (const Measure& measure : instance.measures) {
      if (std::ranges::count(keys, measure.key) > 0) continue;
      keys.push_back(measure.key);
      if (measure.heading.ends_with('%')) in_percent.push_back(measure.key);
    }
  }
  const std::string key = chosen_key(cells, node, instances, keys, warn);
  const bool are_shares =
      !cells.empty() && std::ranges::count(in_percent, key) > 0 &&
      std::ranges::all_of(cells, [](const PublishedCell& cell) { return cell.mean <= 1; });
  if (are_shares)
    warn_at(warn, node.place(), "no published value is above 1, so they are turned into percent");
  for (PublishedCell& cell : cells) {
    cell.measure = key == kObjective ? "" : key;
    if (are_shares && cell.mean) *cell.mean *= 100;
  }
}

}  // namespace knaplab::config
