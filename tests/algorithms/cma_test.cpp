// library_test.cpp also holds `cma-es` to a plain loop with an eigendecomposition.
#include <doctest/doctest.h>

#include "knaplab/algorithms/cma/distribution.hpp"
#include "knaplab/experiments/config/presets.hpp"
#include "knaplab/tests/support/samples.hpp"

namespace knaplab::testing {
namespace {

RunResult cma_run(const std::string& name, const std::string& item, std::int64_t evaluations,
                  std::uint64_t seed, std::optional<double> stop_at = {}) {
  const auto problem = instances_of(item).at(0).problem;
  const Algorithm algorithm = preset_algorithm(name, problem->traits());
  return run_algorithm(
             algorithm, *problem,
             {algorithm.population.value(), evaluations, seed, stop_at, usable_simd_targets().front()})
      .value();
}

TEST_CASE("the rates of CMA-ES in 10 dimensions are the tutorial's") {
  const cma::Rates rates(10, 10, kernels_for(SimdTarget::portable));
  const auto near = [](double value) { return doctest::Approx(value).epsilon(1e-5).scale(0); };
  CHECK(rates.weights.front() == near(0.456273));
  CHECK(rates.weights.back() == near(-0.549750));
  CHECK(rates.mu_eff == near(3.167299));
  CHECK(rates.c_1 == near(0.0152838));
  CHECK(rates.c_mu == near(0.0235518));
  CHECK(rates.c_sigma == near(0.284429));
  CHECK(preset_algorithm("cma-es", {.dimension = 10}).population == 10);
  CHECK(preset_algorithm("cma-es", {.dimension = 30}).population == 14);
}

TEST_CASE("CMA-ES learns a narrow valley that no axis follows, and finds an optimum in a corner") {
  const std::string valley =
      "{minimise: '1e8 * (sum(x) - 3)^2 + sum((x - 0.5)^2)', dimension: 6, range: [-5, 5]}";
  const std::string corner = "{minimise: 'sum(j * x) - 21', dimension: 6, range: [1, 50]}";
  for (std::uint64_t seed = 1; seed <= 5; ++seed) {
    // Where the valley meets a wall it can hold one descent, as it does pycma's.
    CHECK(cma_run("ipop-cma-es", valley, 50'000, seed, 1e-10).best <= 1e-10);
    CHECK(cma_run("cma-es", corner, 5000, seed).best < 1e-10);
  }
}

TEST_CASE("CMA-ES spends its budget inside the box, long after it has converged or on a plain") {
  for (const std::string objective : {"sum(x^2)", "sum(0 * x)", "sum(floor(x))", "sqrt(-1 - sum(x^2))"}) {
    for (const char* name : {"cma-es", "ipop-cma-es"}) {
      const RunResult run =
          cma_run(name, "{dimension: 2, range: [-1, 2], minimise: '" + objective + "'}", 20'000, 1);
      CHECK_MESSAGE((run.evaluations == 20'000 && run.outside == 0), objective);
    }
  }
}

TEST_CASE("restarts with a growing population solve Rastrigin's function" *
          doctest::test_suite("many-runs")) {
  const auto successes = [](const char* name) {
    int count = 0;
    for (std::uint64_t seed = 1; seed <= 10; ++seed)
      count +=
          cma_run(name, "{function: rastrigin, dimension: 10, shift: 1}", 300'000, seed, 1e-8).best <= 1e-8
              ? 1
              : 0;
    return count;
  };
  CHECK(successes("cma-es") <= 1);
  CHECK(successes("ipop-cma-es") >= 9);
}

}  // namespace
}  // namespace knaplab::testing
