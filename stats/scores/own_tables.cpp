#include "knaplab/stats/scores/own_tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <span>

#include "knaplab/core/io/text.hpp"
#include "knaplab/stats/scores/score_cell.hpp"

namespace knaplab::stats {
namespace {

/// Gives a name that comes again its number.
class DistinctNames {
 public:
  std::string of(const std::string& name) {
    std::string distinct = name;
    int& copies = copies_[name];
    while (!taken_.insert(distinct).second) distinct = fmt::format("{} ({})", name, ++copies + 1);
    return distinct;
  }

 private:
  std::set<std::string> taken_;
  std::map<std::string, int> copies_;
};

/// The instance, and the metric where there is a column for that.
std::size_t key_columns_of(const TextRow& header) { return header.cells[1].empty() ? 2 : 1; }

/// In LaTeX a heading goes on in the rows below, which have no instance.
void join_heading_lines(TextTable& table) {
  std::vector<TextRow>& rows = table.rows;
  for (const TextRow& row : rows) {
    if (row.cells.size() == rows[0].cells.size()) continue;
    throw InputError({table.file, row.line},
                     fmt::format("this row has {}, but the header has {}", counted(row.cells.size(), "cell"),
                                 rows[0].cells.size()));
  }
  while (rows.size() > 1 && rows[1].cells[0].empty()) {
    for (std::size_t k = 0; k < rows[0].cells.size(); ++k)
      rows[0].cells[k] = std::string(trim(rows[0].cells[k] + " " + rows[1].cells[k]));
    rows.erase(rows.begin() + 1);
  }
}

void append_columns(TextTable& whole, const TextTable& more) {
  const auto keys = static_cast<std::ptrdiff_t>(key_columns_of(whole.rows[0]));
  const auto same_keys = [keys](const TextRow& left, const TextRow& right) {
    return std::equal(left.cells.begin(), left.cells.begin() + keys, right.cells.begin());
  };
  if (!std::ranges::equal(whole.rows, more.rows, same_keys))
    throw InputError({more.file, more.rows[0].line},
                     "this part of the table has other rows than its first part");
  for (std::size_t k = 0; k < whole.rows.size(); ++k) {
    std::vector<std::string>& cells = whole.rows[k].cells;
    cells.insert(cells.end(), more.rows[k].cells.begin() + keys, more.rows[k].cells.end());
  }
}

/// A part with the headings of the one before it has further rows; any other has further columns.
TextTable joined_parts(std::span<Sheet> parts) {
  std::vector<TextTable> beside;
  for (Sheet& part : parts) {
    join_heading_lines(part.table);
    const std::vector<TextRow>& rows = part.table.rows;
    if (!beside.empty() && beside.back().rows[0].cells == rows[0].cells) {
      beside.back().rows.insert(beside.back().rows.end(), rows.begin() + 1, rows.end());
    } else {
      beside.push_back(std::move(part.table));
    }
  }
  for (const TextTable& more : std::span(beside).subspan(1)) append_columns(beside[0], more);
  return std::move(beside[0]);
}

/// Print can spell two names alike, and marks the cells that its notes explain.
void keep_names_and_numbers(TextTable& table) {
  const std::size_t keys = key_columns_of(table.rows[0]);
  DistinctNames algorithms;
  for (std::string& heading : std::span(table.rows[0].cells).subspan(keys)) heading = algorithms.of(heading);
  DistinctNames instances;
  for (TextRow& row : std::span(table.rows).subspan(1)) {
    if (!row.cells[0].empty()) row.cells[0] = instances.of(row.cells[0]);
    for (std::string& cell : std::span(row.cells).subspan(keys)) cell.erase(cell.find_last_not_of("*?") + 1);
  }
}

void restore_printed_tables(std::vector<Sheet>& sheets) {
  const auto is_printed = [](const Sheet& sheet) {
    return own_table_by_first_row(sheet) == OwnTable::printed;
  };
  for (auto first = sheets.begin(); first != sheets.end(); ++first) {
    if (!is_printed(*first)) continue;
    const std::string continued = first->name + std::string(kContinued);
    const auto end = std::find_if_not(first + 1, sheets.end(), [&](const Sheet& next) {
      return next.name == continued && is_printed(next);
    });
    first->table = joined_parts({first, end});
    keep_names_and_numbers(first->table);
    sheets.erase(first + 1, end);
  }
}

bool is_guarded(std::string_view cell) {
  return cell.starts_with('\'') && looks_like_formula(cell.substr(1));
}

bool is_score_behind_any_guard(std::string_view cell) {
  return is_score(cell.substr(is_guarded(cell) ? 1 : 0));
}

void remove_guards(TextTable& table) {
  for (TextRow& row : table.rows) {
    for (std::string& cell : row.cells) {
      if (is_guarded(cell)) cell.erase(0, 1);
    }
  }
}

/// The writer adds underscores to a key that an algorithm has for its name.
bool is_key(std::string_view heading, std::string_view key) {
  return heading.substr(0, heading.find_last_not_of('_') + 1) == key;
}

}  // namespace

std::vector<std::string> short_labels(const std::vector<EntryName>& entries) {
  std::map<std::string, int> uses;
  for (const auto& [algorithm, transfer] : entries) ++uses[algorithm];
  DistinctNames distinct;
  std::vector<std::string> labels;
  labels.reserve(entries.size());
  for (const auto& [algorithm, transfer] : entries) {
    const bool needs_transfer = uses[algorithm] > 1 && !transfer.empty();
    labels.push_back(distinct.of(needs_transfer ? join({algorithm, transfer}, " ") : algorithm));
  }
  return labels;
}

bool is_sign_counts(const TextRow& row) {
  return row.cells[0].starts_with("+/=/") && std::ranges::none_of(row.cells, is_score);
}

bool heads_direction(std::string_view heading) {
  return same_name(heading, "goal") || is_key(lowercase(heading), kDirectionKey);
}

std::optional<Better> noted_direction(const Sheet& sheet) {
  for (const Better better : {Better::higher, Better::lower}) {
    if (sheet.note.starts_with(direction_sentence(better))) return better;
  }
  return std::nullopt;
}

OwnTable own_table_by_first_row(const Sheet& sheet) {
  const std::vector<TextRow>& rows = sheet.table.rows;
  if (rows.size() < 2 || rows[0].cells.size() < 2) return OwnTable::no;
  const std::vector<std::string>& headings = rows[0].cells;
  // Others write that heading and that note too, over columns such as the optimum.
  const auto is_titled = [&](const char* title) { return sheet.name.find(title) != std::string::npos; };
  const bool has_own_shape = headings[1].empty() || is_titled(kMeansTitle) || is_titled(kMeanDeviationTitle);
  if (headings[0] == "Instance" && noted_direction(sheet) && has_own_shape) return OwnTable::printed;
  const std::string& last = rows[1].cells.back();
  const bool has_direction =
      is_key(headings.back(), kDirectionKey) &&
      (last == direction_word(Better::higher) || last == direction_word(Better::lower));
  return is_key(headings[0], "instance") && has_direction ? OwnTable::wide : OwnTable::no;
}

OwnTable own_table_by_header(const TextRow& header) {
  const auto has = [&](std::string_view key) {
    return std::ranges::any_of(header.cells, [&](const std::string& cell) { return same_name(cell, key); });
  };
  if (has("mean") && (has(kRankedMeanKey) || has("reference_kind") || has("published_mean")))
    return OwnTable::summary;
  return has("best") && (has("best_at") || has("entry")) ? OwnTable::runs : OwnTable::no;
}

std::vector<Sheet> read_score_sheets(std::string bytes, const std::string& file, const Warn& warn,
                                     const TextOptions& options) {
  std::vector<Sheet> sheets =
      read_sheets(std::move(bytes), file, warn, options, is_score_behind_any_guard, restore_printed_tables);
  for (Sheet& sheet : sheets) {
    if (own_table_by_first_row(sheet) != OwnTable::printed) remove_guards(sheet.table);
  }
  return sheets;
}

}  // namespace knaplab::stats
