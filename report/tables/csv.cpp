#include "knaplab/report/tables/csv.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "knaplab/core/io/text.hpp"
#include "knaplab/report/tables/escape.hpp"
#include "knaplab/report/tables/writers.hpp"

namespace knaplab::report {
namespace {

const Table& tidy_form(const Table& table) { return table.tidy ? *table.tidy : table; }

bool is_numbers_only(std::string_view text) {
  return std::ranges::all_of(text, [](char letter) {
    return (letter >= '0' && letter <= '9') || letter == ' ' || letter == '.' || letter == '-' ||
           letter == '+' || letter == 'e';
  });
}

std::size_t place_of(const std::vector<Column>& columns, const std::string& key) {
  return std::ranges::find(columns, key, &Column::key) - columns.begin();
}

}  // namespace

void CsvWriter::text(std::string_view field) { row_.append(escape_csv(field)).push_back(','); }

void CsvWriter::number(double field) {
  if (!std::isnan(field)) row_ += format_number(field);
  row_ += ',';
}

void CsvWriter::integer(std::int64_t field) { row_.append(fmt::format_int(field).c_str()).push_back(','); }

void CsvWriter::solution(std::string_view field) {
  if (!is_numbers_only(field)) return text(field);
  row_.append(field).push_back(',');
}

void CsvWriter::cell(const TableCell& field) {
  if (field.value) return number(*field.value);
  text(field.text);
}

void CsvWriter::end_row() {
  if (!row_.empty()) row_.pop_back();
  out_ << row_ << '\n';
  row_.clear();
}

void write_csv_header(std::ostream& out, const Table& table, bool with_study) {
  CsvWriter csv(out);
  if (with_study) csv.text("study");
  for (const Column& column : tidy_form(table).columns) csv.text(column.key);
  csv.end_row();
}

void write_csv_rows(std::ostream& out, const Table& table, const std::optional<std::string>& study) {
  const Table& tidy = tidy_form(table);
  CsvWriter csv(out);
  for (std::size_t b = 0; b < tidy.blocks; ++b) {
    for (const Row& row : tidy.block(b)) {
      if (study) csv.text(*study);
      for (const TableCell& cell : row) csv.cell(cell);
      csv.end_row();
    }
  }
}

void write_csv(std::ostream& out, const Table& table) {
  write_csv_header(out, table);
  write_csv_rows(out, table);
}

void write_stacked_csv(std::ostream& out, std::span<const Chapter> chapters, std::size_t table) {
  Table stacked;
  for (const Chapter& chapter : chapters) {
    for (const Column& column : tidy_form(chapter.tables[table]).columns) {
      if (place_of(stacked.columns, column.key) == stacked.columns.size()) stacked.columns.push_back(column);
    }
  }
  write_csv_header(out, stacked, true);
  for (const Chapter& chapter : chapters) {
    const Table& own = tidy_form(chapter.tables[table]);
    std::vector<std::size_t> places;
    places.reserve(own.columns.size());
    for (const Column& column : own.columns) places.push_back(place_of(stacked.columns, column.key));
    stacked.blocks = own.blocks;
    stacked.block = [&](std::size_t b) {
      Block block = own.block(b);
      for (Row& row : block) {
        Row placed(stacked.columns.size());
        for (std::size_t c = 0; c < row.size(); ++c) placed[places[c]] = std::move(row[c]);
        row = std::move(placed);
      }
      return block;
    };
    write_csv_rows(out, stacked, chapter.title);
  }
}

}  // namespace knaplab::report
