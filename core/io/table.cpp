#include "knaplab/core/io/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>

#include "knaplab/core/io/table_padding.hpp"
#include "knaplab/core/io/text.hpp"
#include "knaplab/core/io/words.hpp"

namespace knaplab {
namespace {

constexpr std::size_t kDeepestHeader = 200;

std::size_t count_filled(const TextRow& row) {
  return row.cells.size() - std::count(row.cells.begin(), row.cells.end(), "");
}

std::size_t count_numbers(const TextRow& row, CellTest is_value = is_number) {
  return std::count_if(row.cells.begin(), row.cells.end(), is_value);
}

bool is_units_row(const TextRow& row) {
  return std::all_of(row.cells.begin(), row.cells.end(), [](std::string_view cell) {
    const bool bracketed = cell.size() > 2 && (cell.front() == '(' || cell.front() == '[');
    if (bracketed) return !is_number(cell.substr(1, cell.size() - 2));
    return cell.empty() || cell == "-" || is_unit_name(cell);
  });
}

bool is_comment_row(const TextRow& row) {
  return (row.cells[0] == "#" || row.cells[0].starts_with("# ")) && count_numbers(row) == 0;
}

bool could_be_header(const TextRow& row, CellTest is_value) {
  const auto broken = [](const std::string& cell) { return !cell.empty() && is_missing_value(cell); };
  return count_numbers(row, is_value) == 0 && std::none_of(row.cells.begin(), row.cells.end(), broken);
}

std::optional<std::size_t> locate_header(const std::vector<TextRow>& rows, const TableOptions& options) {
  const std::size_t depth = std::min(rows.size(), kDeepestHeader);
  std::size_t data_numbers = 1;  // A note such as "Capacity,50" has one number; data may have more.
  for (std::size_t i = 0; i < depth; ++i) {
    if (options.is_header && options.is_header(rows[i])) return i;
    if (count_numbers(rows[i], options.is_value) > 1) data_numbers = 2;
  }
  std::optional<std::size_t> header;
  std::size_t i = 0;
  for (; i < depth && count_numbers(rows[i], options.is_value) < data_numbers; ++i) {
    if (!could_be_header(rows[i], options.is_value) || (header && is_units_row(rows[i]))) continue;
    if (!header || count_filled(rows[i]) >= count_filled(rows[*header])) header = i;
  }
  if (header && i == depth) {  // No numbers at all: the first full row.
    const std::size_t full = count_filled(rows[*header]);
    for (header = 0; count_filled(rows[*header]) < full;) ++*header;
  }
  const bool is_title = header && i < depth && count_filled(rows[*header]) == 1 &&
                        count_filled(rows[i]) > 1 && !rows[*header].cells[0].empty();
  return is_title ? std::nullopt : header;
}

std::size_t commonest_width(const std::vector<TextRow>& rows) {
  std::map<std::size_t, std::size_t> counts;
  for (const TextRow& row : rows) ++counts[row.cells.size()];
  const auto commonest = std::max_element(counts.begin(), counts.end(),
                                          [](const auto& a, const auto& b) { return a.second < b.second; });
  return counts.empty() ? 0 : commonest->first;
}

std::size_t filled_width(const TextRow& row) {
  std::size_t width = row.cells.size();
  while (width > 0 && row.cells[width - 1].empty()) --width;
  return width;
}

/// Spreadsheets may end a header with thousands of separators that head nothing.
void drop_idle_headings(TextTable& table, std::size_t usual_width) {
  std::size_t needed = std::max({filled_width(table.header), usual_width, std::size_t{1}});
  for (const TextRow& row : table.rows) needed = std::max(needed, filled_width(row));
  if (needed < table.header.cells.size()) table.header.cells.resize(needed);
}

/// A stray comma shifts the cells after it, even if only an empty one falls off the end.
void even_out_rows(TextTable& table) {
  const std::size_t usual = commonest_width(table.rows);
  const std::size_t most_fields = std::max(table.header.cells.size(), usual);
  drop_idle_headings(table, usual);
  table.width = table.has_header() ? table.header.cells.size() : usual;
  std::size_t written = 0;
  for (const TextRow& row : table.rows) written += row.cells.size();
  check_padding(table.rows.size(), table.width, written, {table.file, table.header.line});
  if (table.width * table.rows.size() > kMaxTableCells) {
    throw InputError({table.file}, fmt::format("more than the limit of {} cells", kMaxTableCells));
  }
  for (TextRow& row : table.rows) {
    const std::size_t fields = row.cells.size();
    while (row.cells.size() > table.width && row.cells.back().empty()) row.cells.pop_back();
    const bool commas = table.separator == ',';
    if (row.cells.size() > table.width || (commas && fields > most_fields)) {
      throw InputError({table.file, row.line},
                       fmt::format("this row has {} fields, but {} {}; {}", fields,
                                   table.has_header() ? "the header has" : "the others have", table.width,
                                   commas ? "write decimals with a point, and put quotes around a cell that "
                                            "holds a comma"
                                          : "put quotes around a cell that holds the separator"));
    }
    row.cells.resize(table.width);
  }
}

}  // namespace

bool is_missing_value(std::string_view cell) {
  return cell.empty() || (cell.starts_with('#') && (cell.ends_with('!') || cell.ends_with('?'))) ||
         holds_word(" na n/a #n/a n.a. nan null none - -- ? \u2013 \u2014 ", cell);
}

bool is_unit_name(std::string_view word) {
  return holds_word(
      " mg g gr kg kgs kilo kilos gram grams t ton tons tonnes lb lbs oz ml l litres liters mm cm m km m2 m3 "
      "m² m³ cm3 cm³ ms s sec min h hours days kb mb gb tb kcal kwh % $ us$ r$ € £ ¥ usd eur euro euros gbp "
      "brl chf dollars reais pts pcs unit units ",
      word);
}

std::string TextTable::describe_column(std::size_t column) const {
  if (has_header() && !header.cells[column].empty()) return "column " + in_quotes(header.cells[column]);
  return fmt::format("column {}", column + 1);
}

void find_table_header(TextTable& table, const TableOptions& options) {
  std::vector<TextRow>& rows = table.rows;
  const std::optional<std::size_t> header = locate_header(rows, options);
  const auto is_title = [](const TextRow& row) { return count_filled(row) == 1 && count_numbers(row) == 0; };
  auto first = header ? rows.begin() + *header : std::find_if_not(rows.begin(), rows.end(), is_title);
  table.preamble.assign(rows.begin(), first);
  if (header) {
    table.header = *first++;
    if (table.separator == ' ' && table.header.cells.size() > 1 && table.header.cells[0] == "#" &&
        first != rows.end() && first->cells.size() < table.header.cells.size()) {
      table.header.cells.erase(table.header.cells.begin());  // NumPy writes its header as a comment.
    }
    if (first != rows.end() && is_units_row(*first)) ++first;
  }
  rows.erase(rows.begin(), first);
  if (options.has_comments) std::erase_if(rows, is_comment_row);
  even_out_rows(table);
}

TextTable parse_table(std::string_view text, const std::string& file, const TableOptions& options) {
  TextTable table = split_table(text, file);
  find_table_header(table, options);
  return table;
}

}  // namespace knaplab
