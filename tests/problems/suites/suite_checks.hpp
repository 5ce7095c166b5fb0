#pragma once

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <bit>
#include <cmath>

#include "knaplab/core/io/text.hpp"
#include "knaplab/core/random.hpp"
#include "knaplab/core/simd/kernels.hpp"
#include "knaplab/tests/support/samples.hpp"

namespace knaplab::testing {

using Coordinates = std::vector<double>;

/// The value at `x`, which must have the same bits on every target.
inline double value_on_all_targets(const Problem& problem, const Coordinates& x) {
  REQUIRE(x.size() == problem.traits().dimension);
  const double value = problem.evaluate({Bits(), x}, kernels_for(SimdTarget::portable)).value;
  for (const SimdTarget target : usable_simd_targets()) {
    const double again = problem.evaluate({Bits(), x}, kernels_for(target)).value;
    CHECK_MESSAGE(std::bit_cast<std::uint64_t>(again) == std::bit_cast<std::uint64_t>(value),
                  to_string(target));
  }
  return value;
}

/// To 1e-10 relative, or to 1e-13 near zero.
inline void check_agreement(double value, double expected) {
  CHECK_MESSAGE(std::abs(value - expected) <= std::max(1e-10 * std::abs(expected), 1e-13),
                fmt::format("{} for {}", value, expected));
}

/// Within ±radius of the `centre`.
inline Coordinates drawn_near(Random& random, Coordinates centre, double radius) {
  for (double& coordinate : centre) coordinate += radius * (2 * random.uniform() - 1);
  return centre;
}

inline Coordinates coordinates_in(const std::string& text) {
  const std::vector<std::string> words = split(text, ' ');
  Coordinates x;
  x.reserve(words.size());
  for (const std::string& word : words) x.push_back(parse_all<double>(word).value());
  return x;
}

inline std::vector<Record> suite_records(const std::string& file) {
  return records_of(read_file(public_data() / "suites" / file));
}

inline std::vector<std::string> names_of_item(const std::string& item) {
  return names_of(instances_of(item));
}

inline std::string refusal_of_item(const std::string& item) {
  return refusal([&] { instances_of(item); });
}

}  // namespace knaplab::testing
