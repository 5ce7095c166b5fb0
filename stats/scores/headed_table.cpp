#include "knaplab/stats/scores/headed_table.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <set>

#include <map>
#include <span>
#include "knaplab/core/io/table_padding.hpp"
#include "knaplab/core/io/text.hpp"
#include "knaplab/stats/scores/score_cell.hpp"

namespace knaplab::stats {

namespace {

constexpr std::size_t kDeepestHeadings = 200;

bool has_score(const TextRow& row) { return std::ranges::any_of(row.cells, is_score); }

std::size_t filled_in(const TextRow& row) { return row.cells.size() - std::ranges::count(row.cells, ""); }

/// Algorithms may be called "1" or "2opt", so a header is known by its first cell too.
bool starts_a_header(const TextRow& row, const std::vector<std::string>& keys) {
  const auto is_key = [&](const std::string& cell) {
    return !cell.empty() && !is_number(cell) &&
           std::ranges::any_of(keys, [&](const std::string& key) { return same_name(key, cell); });
  };
  if (row.cells.size() < 2 || row.cells[1].empty()) return false;
  const std::string& first = row.cells[0];
  const bool counts_up =
      row.cells.size() > 2 && (row.cells[1] + row.cells[2] == "12" || row.cells[1] + row.cells[2] == "01");
  return std::ranges::any_of(row.cells, is_key) ||
         (first.find_first_of("0123456789:") == first.npos &&
          (heading_says(first, kInstanceWords) ||
           (counts_up && (first.empty() || heading_says(first, kWeakInstanceWords)))));
}

/// Joins two header rows, the lower of which repeats its headings under each of the upper. Gives their line,
/// or 0.
std::size_t join_header_rows(std::vector<TextRow>& rows, std::vector<HeadingParts>& parts) {
  std::size_t data = 0;
  const auto is_data = [](const TextRow& row) { return std::ranges::count_if(row.cells, is_score) > 1; };
  while (data < std::min(rows.size(), kDeepestHeadings) && !is_data(rows[data])) ++data;
  if (data == rows.size() || data < 2) return 0;
  const std::vector<std::string>& sample = rows[data].cells;
  const std::size_t labels = std::ranges::find_if(sample, is_score) - sample.begin();
  // pandas gives the labels' headings a row of their own.
  const auto only_labels = [&](const TextRow& row) {
    return std::all_of(row.cells.begin() + static_cast<std::ptrdiff_t>(
                                               std::min(std::max<std::size_t>(labels, 1), row.cells.size())),
                       row.cells.end(), std::mem_fn(&std::string::empty));
  };
  const bool has_third = data > 2 && only_labels(rows[data - 1]);
  const std::size_t top = data - (has_third ? 3 : 2);
  TextRow upper = rows[top];
  TextRow lower = rows[top + 1];
  const std::size_t width = std::max({upper.cells.size(), lower.cells.size(), sample.size()});
  upper.cells.resize(width);
  lower.cells.resize(width);
  std::set<std::string> seen{""};
  bool repeats = false;
  for (std::size_t k = labels; k < width; ++k)
    repeats |= !lower.cells[k].empty() && !seen.insert(lower.cells[k]).second;
  if (!repeats || has_score(lower) || filled_in(upper) < 2) return 0;

  const auto statistics_in = [](const TextRow& row) {
    return std::ranges::any_of(
        row.cells, [](const std::string& cell) { return statistic_of(cell) != Statistic::unknown; });
  };
  const bool upside_down = statistics_in(upper) && !statistics_in(lower);
  TextRow joined{lower.line};
  for (std::size_t k = 0; k < width; ++k) {
    std::string& over = upper.cells[k];
    const std::string& under =
        has_third && k < rows[data - 1].cells.size() && !rows[data - 1].cells[k].empty()
            ? rows[data - 1].cells[k]
            : lower.cells[k];
    if (over.empty() && k > labels && !under.empty() && !lower.cells[k - 1].empty() &&
        lower.cells[k - 1] != upper.cells[k - 1])
      over = upper.cells[k - 1];
    const bool single = k < labels || over.empty() || under.empty() || over == under;
    parts.push_back(single        ? HeadingParts{under.empty() ? over : under}
                    : upside_down ? HeadingParts{under, over}
                                  : HeadingParts{over, under});
    joined.cells.push_back(single ? parts.back().name : join({over, under}, " "));
  }
  rows.erase(rows.begin() + static_cast<std::ptrdiff_t>(top + 1),
             rows.begin() + static_cast<std::ptrdiff_t>(data));
  rows[top] = joined;
  return joined.line;
}

HeadedTable with_header(Sheet& sheet, const std::vector<std::string>& keys) {
  HeadedTable headed;
  headed.own = own_table_by_first_row(sheet);
  headed.noted = noted_direction(sheet);
  headed.table = std::move(sheet.table);
  const std::size_t line = headed.own != OwnTable::no ? headed.table.rows[0].line
                                                      : join_header_rows(headed.table.rows, headed.parts);
  find_table_header(headed.table, {.is_header =
                                       [&](const TextRow& row) {
                                         return line > 0 ? row.line == line : starts_a_header(row, keys);
                                       },
                                   .is_value = is_score,
                                   .has_comments = headed.own == OwnTable::no});
  std::erase_if(headed.table.rows,
                [&](const TextRow& row) { return row.cells == headed.table.header.cells; });
  if (!headed.table.has_header() || headed.table.rows.empty())
    throw InputError(
        {headed.table.file},
        "expected a header that names the algorithms, and a row of scores per instance below it");
  headed.parts.resize(headed.parts.empty() ? 0 : headed.table.width);
  if (headed.own == OwnTable::no) headed.own = own_table_by_header(headed.table.header);
  return headed;
}

/// The column of `all` for each of `more`. One that it lacks is added.
std::vector<std::size_t> merge_headings(HeadedTable& all, const HeadedTable& more, const std::string& sheet) {
  std::vector<std::string>& headings = all.table.header.cells;
  const std::size_t known = headings.size();
  std::multimap<std::string, std::size_t> free;
  for (std::size_t k = 0; k < known; ++k) free.emplace(headings[k], k);
  std::vector<std::size_t> places;
  for (const std::string& heading : more.table.header.cells) {
    if (free.contains(heading)) {
      places.push_back(free.extract(free.lower_bound(heading)).mapped());
      continue;
    }
    if (!all.parts.empty())
      all.parts.push_back(more.parts.empty() ? HeadingParts{heading} : more.parts[places.size()]);
    places.push_back(headings.size());
    headings.push_back(heading);
  }
  const std::size_t shared = known - free.size();
  if (2 * shared > places.size() &&
      (all.table.rows.size() + more.table.rows.size()) * headings.size() <= kMaxTableCells)
    return places;
  throw InputError(
      {more.table.file, more.table.header.line},
      in_quotes(sheet) + " has other headings than those before it, so they cannot be read as one table");
}

}  // namespace

HeadedTable headed_table(std::vector<Sheet> sheets, const std::vector<std::string>& keys) {
  HeadedTable all = with_header(sheets[0], keys);
  if (sheets.size() == 1) return all;
  std::vector<std::string>& headings = all.table.header.cells;
  for (TextRow& row : all.table.rows) row.cells.insert(row.cells.begin(), sheets[0].name);
  std::size_t written = all.table.rows.size() * headings.size();
  for (Sheet& sheet : std::span(sheets).subspan(1)) {
    HeadedTable more = with_header(sheet, keys);
    if (more.noted && all.noted && more.noted != all.noted) {
      throw InputError({more.table.file, more.table.header.line},
                       in_quotes(sheet.name) + " has the other direction than the tables before it");
    }
    const std::vector<std::size_t> places = merge_headings(all, more, sheet.name);
    written += more.table.rows.size() * places.size();
    check_padding(all.table.rows.size() + more.table.rows.size(), headings.size(), written,
                  {more.table.file, more.table.header.line});
    for (TextRow& row : more.table.rows) {
      TextRow& placed = all.table.rows.emplace_back(TextRow{row.line, {sheet.name}});
      placed.cells.resize(headings.size() + 1);
      for (std::size_t k = 0; k < places.size(); ++k) placed.cells[places[k] + 1] = std::move(row.cells[k]);
    }
  }
  for (TextRow& row : all.table.rows) row.cells.resize(headings.size() + 1);
  const bool names_instances = std::ranges::any_of(
      headings, [](const std::string& heading) { return heading_says(heading, kInstanceWords); });
  headings.insert(headings.begin(), names_instances ? "sheet" : "instance");
  if (!all.parts.empty()) all.parts.insert(all.parts.begin(), {headings[0]});
  all.table.width = headings.size();
  all.own = own_table_by_header(all.table.header);
  all.table.file = all.table.file.substr(0, all.table.file.rfind('['));
  return all;
}

}  // namespace knaplab::stats
