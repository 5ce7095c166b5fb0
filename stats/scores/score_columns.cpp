#include "knaplab/stats/scores/score_columns.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <set>

#include <map>
#include "knaplab/core/io/text.hpp"
#include "knaplab/core/io/words.hpp"
#include "knaplab/stats/scores/score_cell.hpp"

namespace knaplab::stats {

std::optional<std::size_t> ScoreColumns::find(const std::string& name) const {
  for (std::size_t column = 0; column < table.width; ++column) {
    if (same_name(heading(column), name)) return column;
  }
  const std::size_t number = parse_all<std::size_t>(name).value_or(0);
  return number >= 1 && number <= table.width ? std::optional(number - 1) : std::nullopt;
}

std::size_t ScoreColumns::named(const std::string& name) const {
  if (const auto column = find(name)) return *column;
  refuse(unknown_name("column", name, table.header.cells));
}

std::optional<std::size_t> ScoreColumns::take(std::string_view words) {
  for (std::size_t column = 0; column < table.width; ++column) {
    if (!used[column] && heading_says(heading(column), words)) return claim(column);
  }
  return std::nullopt;
}

bool ScoreColumns::is_text(std::size_t column) const {
  return any_cell(column, std::not_fn(is_missing_value)) && !any_cell(column, is_score);
}

std::vector<std::string> ScoreColumns::distinct(std::size_t column) const {
  std::set<std::string_view> seen{""};
  std::vector<std::string> values;
  for (const TextRow& row : table.rows) {
    if (seen.insert(row.cells[column]).second) values.push_back(row.cells[column]);
  }
  return values;
}

std::string ScoreColumns::choose_statistic(const std::vector<std::string>& names,
                                           const std::string& remedy) const {
  std::multimap<Statistic, std::string> by_kind;
  for (const std::string& name : names) {
    if (same_name(name, options.value)) return name;
    by_kind.emplace(statistic_of(name), name);
  }
  const auto& [kind, name] = *by_kind.begin();
  // The mean of a thing is the plain choice beside its spread. Of different things, none is.
  const bool has_rival =
      by_kind.count(kind) > 1 || (kind > Statistic::median && by_kind.contains(Statistic::unknown));
  if (kind < Statistic::unknown && !has_rival) return name;
  refuse(fmt::format("the table has several kinds of number ({}); choose one with {}", join(names, ", "),
                     remedy));
}

std::size_t ScoreColumns::value_column() {
  if (!options.value.empty() && find(options.value)) return claim(named(options.value));
  std::vector<std::size_t> numeric;
  std::vector<std::string> names;
  for (std::size_t column = 0; column < table.width; ++column) {
    if (used[column] || heading(column).empty() || heading_says(heading(column), kRunWords) ||
        names_a_fact(heading(column)) || !any_cell(column, is_score))
      continue;
    numeric.push_back(column);
    names.push_back(heading(column));
  }
  if (numeric.size() > 1) {
    const auto is_mean = [&](std::size_t column) { return statistic_of(heading(column)) == Statistic::mean; };
    const bool has_mean = std::ranges::any_of(numeric, is_mean);
    std::erase_if(numeric, [&](std::size_t column) {
      return has_mean ? !is_mean(column) && statistic_of(heading(column)) != Statistic::score
                      : !heading_says(heading(column), kScoreWords);
    });
  }
  if (numeric.size() == 1) return claim(numeric[0]);
  refuse(names.empty() ? "no column holds scores"
                       : fmt::format("the scores could be any of {}; choose with {}", join(names, ", "),
                                     options.option("value")));
}

bool ScoreColumns::has_only_whole_numbers(std::size_t column) const {
  return !any_cell(column,
                   [](const std::string& cell) { return cell.find_first_not_of("0123456789") != cell.npos; });
}

std::vector<std::size_t> ScoreColumns::numeric_columns() {
  std::vector<std::size_t> columns;
  bool after_gap = false;
  for (std::size_t column = 0; column < table.width; ++column) {
    const std::string& name = heading(column);
    const bool filled = any_cell(column, [](const std::string& cell) { return !cell.empty(); });
    after_gap |= name.empty() && !filled && !columns.empty();
    if (used[column] || (name.empty() && !filled)) continue;
    const bool has_next = column + 1 < table.width;
    const bool is_size = columns.empty() && has_next && heading_says(name, kSizeWords) &&
                         has_only_whole_numbers(column) && !has_only_whole_numbers(table.width - 1);
    if (!any_cell(column, is_score) || names_a_fact(name) || is_size || (name.empty() && after_gap)) {
      remark(table.header.line,
             table.describe_column(column) + " is left out: it holds no algorithm's scores");
    } else if (name.empty() && columns.empty() && column == 0) {
      remark(table.header.line, "column 1 is left out: it has no heading");
    } else if (name.empty()) {
      refuse(fmt::format("column {} needs a heading of its own", column + 1));
    } else {
      columns.push_back(column);
    }
  }
  return columns;
}

std::vector<ScoreColumn> ScoreColumns::wide_columns(std::string& statistic) {
  std::vector<std::pair<std::size_t, HeadingParts>> all;
  std::map<std::string, std::set<std::string>> kinds;  // The statistics of each name.

  for (const std::size_t column : numeric_columns()) {
    const HeadingParts own =
        parts_.empty() || parts_[column].statistic.empty() ? split_heading(heading(column)) : parts_[column];
    const Statistic kind = statistic_of(own.statistic);
    if (is_summary_label(heading(column)) ||
        (own.name.empty() && (kind == Statistic::other || kind < Statistic::score))) {
      remark(table.header.line,
             table.describe_column(column) + " is left out: it holds no algorithm's scores");
      continue;
    }
    all.emplace_back(column, own.name.empty() ? HeadingParts{heading(column)} : own);
    kinds[all.back().second.name].insert(lowercase(all.back().second.statistic));
  }
  // "Best Fit" and "Worst Fit" are two algorithms. Headings are parted only if several algorithms have
  // several.
  const auto with_several =
      std::ranges::count_if(kinds, [](const auto& named) { return named.second.size() > 1; });
  const auto has_mean = [](const auto& named) {
    return named.second.size() > 1 && std::ranges::count(named.second, Statistic::mean, statistic_of) > 0;
  };
  const bool parted = !parts_.empty() || with_several > 1 || std::ranges::any_of(kinds, has_mean);
  std::vector<std::string> statistics;
  for (auto& [column, own] : all) {
    if (!parted ||
        (parts_.empty() && kinds[own.name].size() == 1 && statistic_of(own.statistic) != Statistic::other))
      own = {parted ? own.name : heading(column)};
    const bool is_new = std::ranges::none_of(
        statistics,
        [&, &wanted = own.statistic](const std::string& known) { return same_name(known, wanted); });
    if (!own.statistic.empty() && is_new) statistics.push_back(own.statistic);
  }
  const auto is_other = [](const std::string& name) { return statistic_of(name) == Statistic::other; };
  const bool only_extras =
      std::ranges::all_of(statistics, is_other) && options.value.empty() &&
      std::ranges::any_of(all, [](const auto& one) { return one.second.statistic.empty(); });
  const std::string chosen =
      statistics.empty() || only_extras ? "" : choose_statistic(statistics, options.option("value"));
  if (!chosen.empty()) statistic = chosen;
  std::vector<ScoreColumn> columns;
  std::set<std::string> seen;
  std::vector<std::string> left_out;
  for (const auto& [column, own] : all) {
    if (!own.statistic.empty() && !same_name(own.statistic, chosen)) {
      left_out.push_back(in_quotes(heading(column)));
    } else if (seen.insert(own.name).second) {
      columns.push_back({column, own.name});
      if (!parted && is_other(split_heading(own.name).statistic))
        remark(table.header.line, fmt::format("{} is ranked as an algorithm; {} leaves it out",
                                              table.describe_column(column), options.option("ignore")));
    } else {
      refuse(fmt::format("column {} needs a heading of its own", column + 1));
    }
  }
  if (left_out.size() > 6)
    left_out = {left_out[0], left_out[1], fmt::format("and {} more", left_out.size() - 2)};
  if (!left_out.empty())
    remark(table.header.line, fmt::format("left out the columns {}; {} takes another statistic",
                                          join(left_out, ", "), options.option("value")));
  if (columns.empty()) refuse("no column holds scores");
  for (const ScoreColumn& column : columns) {
    const auto differs = [&](const ScoreColumn& other) {
      return other.index == column.index || !has_only_whole_numbers(other.index);
    };
    if (columns.size() > 2 && table.rows.size() > 2 && has_only_whole_numbers(column.index) &&
        std::ranges::all_of(columns, differs))
      remark(table.header.line,
             fmt::format("{} alone has whole numbers; if it is an index or a count, {} leaves it out",
                         table.describe_column(column.index), options.option("ignore")));
  }
  return columns;
}

}  // namespace knaplab::stats
