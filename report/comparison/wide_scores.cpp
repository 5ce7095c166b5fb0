#include "knaplab/report/comparison/wide_scores.hpp"

#include <algorithm>

#include "knaplab/stats/scores/own_tables.hpp"

namespace knaplab::report {

Table wide_scores_table(Table table, const stats::Scores& scores) {
  const auto free_key = [&](std::string key) {
    while (std::ranges::count(scores.algorithms, key) > 0) key += '_';
    return key;
  };
  table.columns = {text_column(free_key("instance"), "Instance")};
  for (const std::string& name : scores.algorithms) table.columns.push_back({name, name});
  table.notes.resize(std::max<std::size_t>(table.notes.size(), 1));
  std::string& legend = table.notes.front();
  legend = std::string(stats::direction_sentence(scores.better)) + (legend.empty() ? "" : " ") + legend;

  const auto tidy = std::make_shared<Table>(table);
  tidy->columns.push_back(text_column(free_key(std::string(stats::kDirectionKey))));
  tidy->block = [printed = table.block, better = scores.better](std::size_t index) {
    Block block = printed(index);
    for (Row& row : block) row.push_back({std::string(stats::direction_word(better))});
    return block;
  };
  table.tidy = tidy;
  return table;
}

}  // namespace knaplab::report
