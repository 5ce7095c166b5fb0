#include "knaplab/core/space.hpp"

#include <doctest/doctest.h>

#include <cmath>

#include "knaplab/tests/support/samples.hpp"

namespace knaplab::testing {
namespace {

std::unique_ptr<const Space> box_of(const std::vector<DecisionVariable>& variables) {
  ProblemTraits traits{.domain = Domain::continuous, .dimension = variables.size()};
  traits.variables = variables;
  return space_of(traits);
}

std::string decoded(const Space& space, const std::vector<double>& coordinates) {
  Solution solution = space.new_solution();
  space.decode(coordinates, solution);
  return space.print(solution);
}

TEST_CASE("a variable goes to its nearest step, in the digits that one would write") {
  const auto space = box_of({{"a", {0, 1}, 0.1}, {"b", {-1, 1}, 0.3}, {"c", {2, 12}, 1}, {"d", {0, 1}}});
  CHECK(decoded(*space, {0.31, -0.09, 2.49, 0.123}) == "0.3 -0.1 2 0.123");
  CHECK(decoded(*space, {0.66, 0.51, 2.5, 1}) == "0.7 0.5 3 1");
  CHECK(decoded(*space, {1, 1, 12, 0}) == "1 0.8 12 0");  // The next step of b would be 1.1.
}

TEST_CASE("on every space a sample decodes to a solution of it, which printing and parsing keep") {
  std::vector<std::unique_ptr<const Space>> spaces;
  spaces.push_back(space_of({.dimension = 130}));
  spaces.push_back(space_of({.domain = Domain::continuous, .dimension = 17, .range = {-5.12, 5.12}}));
  spaces.push_back(box_of({{"a", {0.0625, 6.1875}, 0.0625}, {"b", {-1, 1}, 1.0 / 3}, {"c", {1e-9, 2e-9}}}));
  Random random(1);
  for (const auto& space : spaces) {
    std::vector<double> x(space->dimension());
    for (int round = 0; round < 200; ++round) {
      space->sample(random, x);
      CHECK(space->distance_outside(x) == 0);
      const std::string text = decoded(*space, x);
      const Solution solution = space->parse(text);
      CHECK(space->why_outside(solution).value_or("") == "");
      CHECK(decoded(*space, space->coordinates(solution)) == text);
      CHECK(text.size() <= space->printed_bytes());
    }
  }
}

TEST_CASE("a space says why a solution is none of its own") {
  const auto space = box_of({{"r", {1, 11}}, {"ribs", {2, 12}, 1}});
  CHECK(space->why_outside(space->parse("[0.5, 3]")) == "'r' lies outside the range [1, 11]");
  CHECK(space->why_outside(space->parse("2 3.25")) ==
        "'ribs' is not on a step of 1 from 2; the nearest is 3");
  CHECK(space->distance_outside(std::array{0.0, 15.0}) == doctest::Approx(0.4));
  CHECK(std::isinf(space->distance_outside(std::array{std::nan(""), 3.0})));
  CHECK(refusal([&] { space->parse("1 2 3"); }) == "the solution has 3 coordinates, but the instance has 2");
  CHECK_HAS(refusal([&] { space->parse("1 inf"); }), "has 'inf'");
  CHECK_HAS(refusal([] { box_of({{"a", {1, 1}}}); }), "'a': the range needs low < high");
  for (const double step : {-1.0, 2.0, 1e-17, std::nan("")})
    CHECK_HAS(refusal([&] { box_of({{"a", {0, 1}, step}}); }), "step");
}

}  // namespace
}  // namespace knaplab::testing
