#include "knaplab/problems/features/dataset.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "knaplab/core/io/table.hpp"
#include "knaplab/core/io/text.hpp"
#include "knaplab/core/io/words.hpp"

namespace knaplab {

namespace {

/// pandas heads unnamed columns 0, 1, 2 and so on.
bool counts_the_columns(const TextRow& row) {
  const std::size_t first = row.cells[0].empty() ? 1 : 0;
  for (std::size_t k = first; k + 1 < row.cells.size(); ++k) {
    if (row.cells[k] != std::to_string(k - first)) return false;
  }
  return row.cells.size() > 3 &&
         (!is_number(row.cells.back()) || row.cells.back() == std::to_string(row.cells.size() - 1 - first));
}

std::size_t find_class_column(const TextTable& table, const std::string& wanted,
                              const instances::Source& source) {
  const std::vector<std::string>& headings = table.header.cells;
  for (std::size_t column = 0; column < headings.size() && !wanted.empty(); ++column) {
    if (same_name(headings[column], wanted)) return column;
  }
  if (wanted.empty()) {
    const auto says_class = [](const std::string& heading) {
      return holds_word(" class label target diagnosis outcome species ", heading);
    };
    const auto named = std::find_if(headings.begin(), headings.end(), says_class);
    if (named != headings.end() && !says_class(headings.back())) {
      source.refuse(
          table.header.line,
          fmt::format("the class is taken from the last column, but {} looks like it; choose with {}",
                      table.describe_column(named - headings.begin()), source.option("class_column")));
    }
    return table.width - 1;
  }
  const std::size_t number = parse_all<std::size_t>(wanted).value_or(0);
  if (number >= 1 && number <= table.width) return number - 1;
  source.refuse(table.header.line,
                fmt::format("{} takes a heading or a number from 1 to {}: {}", source.option("class_column"),
                            table.width, unknown_name("column", wanted, headings)));
}

std::vector<std::uint32_t> read_classes(const TextTable& table, std::size_t column,
                                        const instances::Source& source) {
  using Key = std::pair<double, std::string>;  // Numbers come before names, and 1.0 is 1.
  const auto key_of = [&](const TextRow& row) {
    const std::string& cell = row.cells[column];
    if (cell.empty() || holds_word(" ? na nan n/a null ", cell))
      source.refuse(row.line_of(column), table.describe_column(column) + " gives this sample no class");
    const auto number = parse_number(cell);
    return number && number->unit.empty()
               ? Key{to_double(number->with_point ? *number->with_point : *number->with_comma), ""}
               : Key{std::numeric_limits<double>::infinity(), cell};
  };
  std::map<Key, std::vector<std::size_t>> members;
  for (std::size_t row = 0; row < table.rows.size(); ++row) members[key_of(table.rows[row])].push_back(row);
  if (members.size() < 2 || 2 * members.size() > std::max<std::size_t>(table.rows.size(), 4)) {
    source.refuse(table.rows[0].line,
                  fmt::format("{} has {} in {}, so it is no class; choose one with {}",
                              table.describe_column(column), counted(members.size(), "distinct value"),
                              counted(table.rows.size(), "row"), source.option("class_column")));
  }
  std::vector<std::uint32_t> classes(table.rows.size());
  std::uint32_t number = 0;
  bool warned = false;
  for (const auto& [key, rows] : members) {
    for (const std::size_t row : rows) classes[row] = number;
    ++number;
    if (rows.size() > 1 || std::exchange(warned, true)) continue;
    source.remark(table.rows[rows[0]].line,
                  fmt::format("the class {} has only this sample, which no neighbour can get right",
                              in_quotes(table.rows[rows[0]].cells[column])));
  }
  return classes;
}

/// A row's number would give the class away in a sorted table.
bool identifies_rows(const TextTable& table, std::size_t column) {
  std::set<std::string_view> distinct;
  bool has_number = false;
  bool consecutive = table.rows.size() > 9;
  const std::size_t start = table.rows[0].cells[column] == "0" ? 0 : 1;
  for (std::size_t row = 0; row < table.rows.size() && (consecutive || !has_number); ++row) {
    const std::string& cell = table.rows[row].cells[column];
    consecutive = consecutive && cell == std::to_string(start + row);
    has_number |= is_number(cell);
    distinct.insert(cell);
  }
  const bool headed = table.has_header() && holds_word(" id index ", table.header.cells[column]);
  return headed || consecutive || (!has_number && 10 * distinct.size() > 9 * table.rows.size());
}

}  // namespace

Dataset read_dataset(const instances::Source& source, const std::string& class_column) {
  TextTable table = split_table(source.text, source.file);
  const std::size_t first_line = table.rows.empty() ? 0 : table.rows[0].line;
  find_table_header(table, {.is_header = [&](const TextRow& row) {
                      return row.line == first_line && counts_the_columns(row);
                    }});
  if (table.has_header() && table.header.cells[0] == "0")
    source.remark(first_line, "this row is read as the numbers of the columns, and not as a sample");
  for (const TextRow& row : table.preamble)
    source.remark(row.line, fmt::format("skipped {} as a title", in_quotes(join(row.cells, " "))));
  check_count(source, first_line, table.rows.size(), kMaxSamples, "samples");
  const std::size_t label = find_class_column(table, class_column, source);
  Dataset data{.classes = read_classes(table, label, source)};
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < table.width; ++column) {
    if (column == label) continue;
    if (identifies_rows(table, column)) {
      source.remark(first_line,
                    table.describe_column(column) + " is left out, since it names or numbers the rows");
      continue;
    }
    columns.push_back(column);
    data.features.push_back(table.has_header() && !table.header.cells[column].empty()
                                ? table.header.cells[column]
                                : fmt::format("column {}", column + 1));
  }
  check_count(source, first_line, columns.size(), kMaxFeatures, "features");
  const TableNumbers numbers(table, columns, source.warn,
                             {source.options.decimal_mark, source.option("decimal_mark")});
  data.values.reserve(table.rows.size() * columns.size());
  for (const TextRow& row : table.rows) {
    for (const std::size_t column : columns) {
      if (std::abs(data.values.emplace_back(numbers.value(row, column))) > 1e300)
        source.refuse(row.line_of(column), table.describe_column(column) + " is beyond the limit of 1e300");
    }
  }
  data.reading = fmt::format("a table of samples, with {} classes from {}",
                             std::ranges::max(data.classes) + 1, table.describe_column(label));
  return data;
}

}  // namespace knaplab
