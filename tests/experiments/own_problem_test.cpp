// A problem written in C++ is judged as the same problem written as a formula.
#include <doctest/doctest.h>

#include <sstream>

#include "knaplab/core/bits.hpp"
#include "knaplab/experiments/batch.hpp"
#include "knaplab/experiments/config/presets.hpp"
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
