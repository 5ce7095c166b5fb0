#include "knaplab/tests/release/release.hpp"

#include <doctest/doctest.h>

namespace knaplab::testing {
namespace {

void correct_release_01(Record& row) {
  // Six algorithms reach this optimum, and were ranked by what they left within its tolerance.
  if (row.contains("frk") && row["study"] == "continuous-presets" && row["instance"] == "sphere-2-shift1" &&
      row["success"] == "100")
    row["frk"] = "3.5";
  // Its result lay outside the function's range.
  if (row.contains("algorithm") && row["algorithm"] == "free" && row["instance"] == "schwefel-3-shift5")
    row = {{"algorithm", "free"}, {"instance", row["instance"]}};
}

/// Empty if the row still has all that was released.
std::string changes_in(const Record& row, const Record& released) {
  std::string changes;
  for (const auto& [column, value] : released) {
    const std::string now = row.contains(column) ? row.at(column) : "missing";
    if (now != value)
      changes.append(column).append(" was ").append(value).append(" and is ").append(now) += "; ";
  }
  return changes;
}

std::string names_in(const Record& row) {
  std::string names;
  for (const char* column : {"study", "algorithm", "transfer", "instance"}) {
    if (row.contains(column)) names.append(" ").append(row.at(column));
  }
  return names;
}

}  // namespace

const Release kRelease01{"0.1", correct_release_01};
const Release kRelease02{"0.2"};

std::filesystem::path Release::path(const std::string& file) const {
  return source_dir() / "tests/fixtures" / ("release-" + version) / file;
}

std::string Release::read(const std::string& file) const {
  if (exists(path(file))) return read_file(path(file));
  const Finished unpacked = Sandbox().run({"gzip", "-dc", path(file + ".gz")});
  REQUIRE_MESSAGE(unpacked.status == 0, unpacked.err);
  return unpacked.out;
}

void Release::check_rows(const std::string& csv, const std::string& file) const {
  const std::vector<Record> now = timeless_runs(csv);
  std::vector<Record> then = timeless_runs(read(file));
  REQUIRE_MESSAGE(now.size() == then.size(), path(file));
  for (std::size_t row = 0; row < then.size(); ++row) {
    if (correct != nullptr) correct(then[row]);
    const std::string changes = changes_in(now[row], then[row]);
    CHECK_MESSAGE(changes.empty(), path(file).string(), ":", row + 2, names_in(then[row]), ": ", changes);
  }
}

}  // namespace knaplab::testing
