#pragma once

#include <cstdint>
#include <ostream>
#include <span>
#include <string>
#include <string_view>

#include "knaplab/report/tables/table.hpp"

namespace knaplab::report {

/// Every CSV file goes through this, headings included, so that users' text stays text in all of them.
class CsvWriter {
 public:
  explicit CsvWriter(std::ostream& out) : out_(out) {}

  /// Quoted and guarded as escape_csv() says.
  void text(std::string_view field);
  /// With all its digits; NaN is left empty.
  void number(double field);
  void integer(std::int64_t field);
  /// Bits or coordinates, such as "-1.5 2". They are no formula, and stay as they are.
  void solution(std::string_view field);
  void cell(const TableCell& field);
  void end_row();

 private:
  std::ostream& out_;
  std::string row_;  ///< With a comma after each field.
};

/// The chapters' tables of that number below each other, with a first column `study`. A column that a study
/// lacks is empty in its rows.
void write_stacked_csv(std::ostream& out, std::span<const Chapter> chapters, std::size_t table);

}  // namespace knaplab::report
