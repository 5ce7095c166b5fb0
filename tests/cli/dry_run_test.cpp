#include <doctest/doctest.h>

#include "knaplab/tests/support/samples.hpp"

namespace knaplab::testing {
namespace {

TEST_CASE("a dry run does not wait for an endless search for optima, and says what it leaves out") {
  const Sandbox box;
  box.write("a.yaml",
            "{instances: [{generate: chu-beasley, items: 500, constraints: 30}], algorithms: ga, exact_work: "
            "1000000000000000, stop_at_optimum: true}");
  const std::string estimate = box.output_of({"run", "a.yaml", "--dry-run"});
  CHECK_HAS(estimate, "Jobs:    20 (0 stored already, 20 to do)");
  CHECK_HAS(estimate, "Optima:  their search comes on top of that");
  CHECK_HAS(estimate, "Runs that stop at one count in full");
}

TEST_CASE("a dry run ends although its trial is inside a step that takes hours") {
  const Sandbox box;
  box.write("a.yaml", R"yaml(
population: 100000
evaluations: 1000000
instances: [{function: sphere, dimension: 2}]
algorithms:
  - {name: slow, search: {step: "v = x + total(k, total(m, sin(m - k + x)))"}}
)yaml");
  CHECK_HAS(box.output_of({"run", "a.yaml", "--dry-run"}), "Time:    at least ");
}

}  // namespace
}  // namespace knaplab::testing
