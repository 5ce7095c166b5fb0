// A problem written in C++ is judged as the same problem written as a formula.
#include <doctest/doctest.h>

#include <set>
#include <sstream>

#include "knaplab/algorithms/optimiser.hpp"
#include "knaplab/core/bits.hpp"
#include "knaplab/experiments/batch.hpp"
#include "knaplab/experiments/config/presets.hpp"
#include "knaplab/experiments/planning.hpp"
#include "knaplab/experiments/sweep.hpp"
#include "knaplab/report/outputs.hpp"
#include "knaplab/tests/support/samples.hpp"

namespace knaplab::testing {
namespace {

struct CodedProblem final : Problem {
  CodedProblem(const ProblemTraits& given, Evaluation (*function)(const Candidate&))
      : own_traits(given), objective(function) {}
  ProblemTraits traits() const override { return own_traits; }
  std::string numbers() const override { return "coded"; }
  Evaluation evaluate(const Candidate& candidate, const Kernels& /*kernels*/) const override {
    return objective(candidate);
  }

  ProblemTraits own_traits;
  Evaluation (*objective)(const Candidate&);
};

Record summary_of_coded(const Instance& instance, const std::string& preset) {
  const Specification specification{.name = "s",
                                    .studies = {{.name = "s",
                                                 .instances = {instance},
                                                 .entries = {{.name = preset,
                                                              .algorithm = preset_algorithm(preset),
                                                              .population = 10,
                                                              .evaluations = 1000}},
                                                 .runs = 3}}};
  const Sandbox box;
  std::ostringstream tables;
  write_outputs(*run_batch(make_experiment(specification, {})).results, box.path(), tables, {});
  return records_of(box.read("s.csv")).at(0);
}

TEST_CASE("a problem on real vectors gets the usual tolerance, unless it has its own") {
  const auto bowl = std::make_shared<CodedProblem>(
      ProblemTraits{.domain = Domain::continuous, .goal = Goal::minimise, .dimension = 1, .range = {-1, 2}},
      [](const Candidate& candidate) { return Evaluation{candidate.position[0] * candidate.position[0]}; });
  Instance instance{.name = "bowl", .problem = bowl, .optimum = 0};
  const Record usual = summary_of_coded(instance, "gwo");
  CHECK(std::stod(usual.at("best")) > 0);
  CHECK(usual.at("success") == "100");
  instance.tolerance = 1e-300;
  CHECK(summary_of_coded(instance, "gwo").at("success") == "0");
}

TEST_CASE(
    "a problem's variables, goal and number of constraints are in its key, whatever its numbers() say") {
  std::set<std::string> fingerprints;
  for (int change = 0; change < 5; ++change) {
    ProblemTraits traits{
        .domain = Domain::continuous, .goal = change == 1 ? Goal::minimise : Goal::maximise, .dimension = 1};
    traits.variables = {DecisionVariable{"a", {change == 2 ? 1.0 : 0.0, 5}, change == 3 ? 1.0 : 0.0}};
    traits.constraints = change == 4 ? 1 : 0;
    fingerprints.insert(
        planned_instance({.problem = std::make_shared<CodedProblem>(traits, nullptr)}).fingerprint);
  }
  CHECK(fingerprints.size() == 5);
}

TEST_CASE("a config names an optimiser in C++ as it does a preset, and the store keeps how its runs ended") {
  struct Few final : Optimiser {
    Few() : Optimiser({"few", "1", {ParameterInfo{"points", {2}}}}) {}
    void optimise(Evaluator& evaluator, const Algorithm& algorithm) const override {
      for (int k = 0; k < algorithm.parameters.at("points"); ++k)
        evaluator.evaluate(std::array{150.0 - 50 * k});
    }
  };
  Extensions own;
  own.optimisers = {std::make_shared<Few>()};
  const Experiment experiment = make_experiment(
      parse_specification({"{runs: 1, evaluations: 4, instances: {function: sphere, dimension: 1},"
                           " algorithms: [few, {name: more, base: few, params: {points: 9}}]}"},
                          {}, own),
      {});
  const Sandbox box;
  run_sweep(experiment, {.folder = box.path()});
  const auto results = open_results(box.path());
  const RunResult few = find_run(*results, {.entry = 0, .run = 1})->result;
  const RunResult more = find_run(*results, {.entry = 1, .run = 1})->result;
  CHECK((few.best == 10'000 && few.returned_early && few.evaluations == 2 && few.outside == 1));
  CHECK((more.best == 0 && !more.returned_early && more.evaluations == 4));
}

TEST_CASE("a run without a result falls back on the empty solution only if that is feasible") {
  const auto mean_with = [](Evaluation (*objective)(const Candidate&)) {
    const auto problem = std::make_shared<CodedProblem>(ProblemTraits{.dimension = 200}, objective);
    return summary_of_coded({.name = "p", .problem = problem}, "random").at("mean");
  };
  CHECK(mean_with([](const Candidate& one) { return Evaluation{-5, one.bits.count() == 0}; }) == "-5");
  CHECK(mean_with([](const Candidate& one) { return Evaluation{-5, one.bits.count() == 200}; }) == "-inf");
}

}  // namespace
}  // namespace knaplab::testing
