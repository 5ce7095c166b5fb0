#pragma once

#include "knaplab/stats/scores/score_layout.hpp"

#include <algorithm>

namespace knaplab::stats {

/// A table's columns, and which of them have been given a role.
class ScoreColumns {
 public:
  ScoreColumns(HeadedTable& headed, const ScoreTableOptions& given, const Warn& warn)
      : table(headed.table),
        own_table(headed.own),
        options(given),
        used(table.width),
        parts_(headed.parts),
        warn_(warn) {}

  [[noreturn]] void refuse(const std::string& cause) const {
    throw InputError({table.file, table.header.line}, cause);
  }
  void remark(std::size_t line, const std::string& text) const { warn_at(warn_, {table.file, line}, text); }
  const std::string& heading(std::size_t column) const { return table.header.cells[column]; }

  /// By its heading, or else its number from 1.
  std::optional<std::size_t> find(const std::string& name) const;
  std::size_t named(const std::string& name) const;
  std::size_t claim(std::size_t column) {
    used[column] = true;
    return column;
  }
  /// The first free column whose heading is one of the words.
  std::optional<std::size_t> take(std::string_view words);

  template <class Test>
  bool any_cell(std::size_t column, Test test) const {
    return std::ranges::any_of(table.rows, [&](const TextRow& row) { return test(row.cells[column]); });
  }
  /// It has text, and no score.
  bool is_text(std::size_t column) const;
  bool has_only_whole_numbers(std::size_t column) const;
  /// In the order in which they first appear, without the empty one.
  std::vector<std::string> distinct(std::size_t column) const;

  /// Which of these statistics `value` names, or else is the plain choice. `remedy` is for when none is.
  std::string choose_statistic(const std::vector<std::string>& names, const std::string& remedy) const;
  /// The one column of scores in a long table.
  std::size_t value_column();
  /// One for each algorithm or instance of a wide table. It sets the `statistic` if there was a choice.
  std::vector<ScoreColumn> wide_columns(std::string& statistic);

  TextTable& table;
  OwnTable own_table;
  const ScoreTableOptions& options;
  std::vector<bool> used;

 private:
  std::vector<std::size_t> numeric_columns();

  const std::vector<HeadingParts>& parts_;
  const Warn& warn_;
};

}  // namespace knaplab::stats
