#include "knaplab/problems/suites/cec_official.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "knaplab/core/builtin.hpp"
#include "knaplab/core/error.hpp"
#include "knaplab/core/io/text.hpp"

namespace knaplab::suites {
namespace {

constexpr std::size_t kChecksumDigits = 8;

struct ChecksumRow {
  std::string suite;
  std::size_t number = 0;
  std::size_t dimension = 0;
  std::vector<std::string> checksums;  ///< Of the shifts, matrices and shuffles.

  bool has(const std::string& checksum) const { return std::ranges::count(checksums, checksum) > 0; }
};

const std::vector<ChecksumRow>& checksum_rows() {
  static const std::vector<ChecksumRow> kRows = [] {
    const std::vector<std::string> lines = split(trim(builtin_file("data/cec_checksums.csv").value()), '\n');
    std::vector<ChecksumRow> rows;
    rows.reserve(lines.size());
    for (const std::string& line : std::span(lines).subspan(1)) {
      const std::vector<std::string> cells = split(trim(line), ',');
      ChecksumRow& row = rows.emplace_back();
      row.suite = cells.at(0);
      row.number = parse_all<std::size_t>(cells.at(1)).value();
      row.dimension = parse_all<std::size_t>(cells.at(2)).value();
      row.checksums.assign(cells.begin() + 3, cells.end());
    }
    return rows;
  }();
  return kRows;
}

const ChecksumRow& checksum_row_of(const CecCase& which) {
  for (const ChecksumRow& row : checksum_rows()) {
    if (row.suite == which.suite->name && row.number == which.number && row.dimension == which.dimension)
      return row;
  }
  throw std::logic_error("the function does not have that dimension");
}

/// All years use the same file names, so a mix-up is easy, and worth naming.
std::string owner_of(const std::string& checksum, std::size_t number) {
  for (const ChecksumRow& row : checksum_rows()) {
    if (row.number == number && row.has(checksum))
      return fmt::format(", but those of {} F{}", row.suite, row.number);
  }
  return "";
}

}  // namespace

std::vector<std::size_t> official_dimensions(const CecSuite& suite, std::size_t number) {
  std::vector<std::size_t> dimensions;
  for (const ChecksumRow& row : checksum_rows()) {
    if (row.suite == suite.name && row.number == number) dimensions.push_back(row.dimension);
  }
  return dimensions;
}

CecData read_official_data(const DataFiles& files, const CecCase& which) {
  CecData data = read_cec_data(files, which);
  const auto check = [&](const std::vector<double>& numbers, const std::string& name, std::size_t column) {
    const std::string checksum = digest_of(numbers).substr(0, kChecksumDigits);
    if (numbers.empty() || checksum == checksum_row_of(which).checksums.at(column)) return;
    throw InputError(
        {files.path_of(name)},
        fmt::format("these are not the organisers' numbers for {} F{} in {} dimensions{}", which.suite->name,
                    which.number, which.dimension, owner_of(checksum, which.number)));
  };
  const CecFileNames names = file_names_of(which);
  check(data.shifts, names.shifts, 0);
  check(data.matrices, names.matrices, 1);
  check(data.shuffles, names.shuffles, 2);
  return data;
}

}  // namespace knaplab::suites
