#pragma once

#include <vector>

#include "knaplab/tests/support/samples.hpp"

namespace knaplab::testing {

/// What a release made of its own inputs, in tests/fixtures/release-VERSION. Those files never change.
struct Release {
  std::string version;
  /// Puts right, in a row of its tables, the numbers that were wrong.
  void (*correct)(Record& row) = nullptr;

  std::filesystem::path path(const std::string& file) const;
  /// A large file is kept as FILE.gz.
  std::string read(const std::string& file) const;
  /// Holds a table to the released one, times aside. It may have more columns.
  void check_rows(const std::string& csv, const std::string& file) const;
};

extern const Release kRelease01;
extern const Release kRelease02;

}  // namespace knaplab::testing
