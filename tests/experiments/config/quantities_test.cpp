#include <doctest/doctest.h>

#include "knaplab/tests/support/samples.hpp"

namespace knaplab::testing {
namespace {

std::int64_t budget_on_75_items(const std::string& formula) {
  const std::string config = "instances: K20\nalgorithms: rls\nevaluations: " + formula;
  return experiment_of(config).plan.studies.at(0).entries.at(0).evaluations;
}

TEST_CASE("a formula for a whole number is rounded down, but for rounding errors") {
  CHECK(budget_on_75_items("0.29 * 100 + 0 * n") == 29);
  CHECK(budget_on_75_items("n / 2") == 37);
  const std::map<std::string, std::string> refused{
      {"0-n", "-75"}, {"0-n/2", "-38"}, {"0*n - 0.07*100", "-7"}, {"n * 10^13", "750000000000000"}};
  for (const auto& formula : refused)
    CHECK_HAS(refusal([&] { budget_on_75_items(formula.first); }), " is " + formula.second + " at n = 75");
}

}  // namespace
}  // namespace knaplab::testing
