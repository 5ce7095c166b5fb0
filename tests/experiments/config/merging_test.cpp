#include <doctest/doctest.h>
#include <fmt/format.h>

#include "knaplab/core/io/text.hpp"
#include "knaplab/experiments/tuning/training.hpp"
#include "knaplab/tests/support/samples.hpp"

namespace knaplab::testing {
namespace {

std::string columns_of(const Study& study) {
  std::vector<std::string> names;
  names.reserve(study.entries.size());
  for (const Entry& entry : study.entries) names.push_back(entry.algorithm);
  return join(names, "; ");
}

TEST_CASE("swept values that differ only through a pool or an operator get a column each") {
  const std::pair<std::string, std::vector<std::string>> cases[] = {
      {"merged_constraints",
       {"fame constraints=negate", "fame constraints=zero", "fame constraints=penalty"}},
      {"merged_leader", {"swept leader=position", "swept leader=bits"}},
      {"merged_update", {"swept update=immediate", "swept update=generation"}}};
  for (const auto& example : cases) {
    const std::string& name = example.first;
    const Sandbox box;
    const Finished finished = box.knaplab(
        {"run", source_dir() / "tests/fixtures/faults" / (name + ".yaml"), "--out", ".", "--quiet"});
    CHECK_MESSAGE(!contains(finished.err, "has no effect:"), finished.err);
    CHECK(!contains(finished.err, "'" + example.second[0] + "'"));
    std::map<std::string, std::string> means;
    for (const Record& row : records_of(box.read(name + ".csv"))) means[row.at("algorithm")] = row.at("mean");
    std::set<std::string> distinct;
    for (const std::string& column : example.second) distinct.insert(means.at(column));
    CHECK(distinct.size() == example.second.size());
    if (means.contains("apart")) CHECK(means.at("apart") == means.at(example.second.back()));
  }
}

TEST_CASE("a sweep is merged only where a setting cannot apply, and is otherwise warned of") {
  const std::tuple<std::string, std::string, std::string, std::string> cases[] = {
      {"sphere", "bde, leader: [position, bits]", "a", "are one column"},
      {"{function: onemax, bits: 9}", "bde, constraints: [negate, zero, repair]", "a", "are one column"},
      {"[K1, {function: onemax, bits: 9}]", "bde, constraints: [negate, zero]",
       "a constraints=negate; a constraints=zero", ""},
      {"K1", "bde, leader: [position, bits]", "a leader=position; a leader=bits", "`leader` has no effect"},
      {"K1", "random, constraints: [negate, zero]", "a constraints=negate; a constraints=zero",
       "'a constraints=zero' is the same algorithm as 'a constraints=negate'"}};
  for (const auto& [instances, entry, columns, warning] : cases) {
    Warnings warnings;
    const Plan plan =
        experiment_of(fmt::format("{{instances: {}, algorithms: [{{name: a, base: {}}}]}}", instances, entry),
                      warnings.sink())
            .plan;
    CHECK(columns_of(plan.studies[0]) == columns);
    CHECK_HAS(warnings.text, warning);
    CHECK(warnings.text.empty() == warning.empty());
  }
}

TEST_CASE("control and published still find a column by the name that it had when it was merged") {
  const Sandbox box;
  const std::string start =
      "instances: K1\nalgorithms: [ga, {name: a, base: bde, params: {F: [0.5, 1]}, leader: [position, "
      "bits]}]\n";
  Warnings warnings;
  const std::string file = box.write("theirs.csv", "instance,a F=0.5,a F=1 leader=bits\nK1,100,200\n");
  const Study study =
      experiment_of(start + "control: a F=1 TF4\npublished: " + file, warnings.sink()).plan.studies[0];
  CHECK(study.entries.at(study.control.value()).algorithm == "a F=1 leader=position");
  REQUIRE(study.published.size() == 2);
  CHECK(study.entries.at(study.published[0].entry).algorithm == "a F=0.5 leader=position");
  CHECK(study.entries.at(study.published[1].entry).algorithm == "a F=1 leader=bits");
  CHECK_HAS(warnings.text, ":3:10: 'a F=1 TF4' names several entries of a sweep, and is taken for the first");
  CHECK_HAS(warnings.text, ":4:12: 'a F=0.5' names several entries");
  CHECK(experiment_of(start + "control: a F=1 leader=bits").plan.studies[0].control == 4);
  CHECK_HAS(refusal([&] { experiment_of(start + "control: a"); }), "unknown control");
}

TEST_CASE("nothing is said to have no effect where it may have one") {
  const std::string entries[] = {
      "base: greedy, constraints: zero",  // It takes the place of a repair.
      "transfer: TF1, bounds: {low: -3}, search: {step: v = x * 1e300 * randn()}",
      "transfer: TF1, params: {F: 0.5}, search: {scalars: {s: 0}, step: 's = "
      "if(rand1() < F, rand1(), 0); v = x'}",
      "transfer: TF1, params: {F: 1}, search: {scalars: {s: 0}, step: 's = if(F, 0, rand1()); v = x'}",
      "transfer: TF1, search: {partners: [a], step: v = x}"};
  for (const std::string& entry : entries) {
    Warnings warnings;
    experiment_of("{instances: K1, algorithms: [{name: a, " + entry + "}]}", warnings.sink());
    CHECK_MESSAGE(!contains(warnings.text, "has no effect:"), warnings.text);
  }
}

TEST_CASE("a tuning does not call idle what acts only when several of its settings change") {
  const auto warnings_with = [](const std::string& parameters) {
    Warnings warnings;
    const std::string text =
        "{instances: K1, tune: {instances: K2}, algorithms: [{name: m, transfer: TF1, leader: bits, "
        "params: " +
        parameters + ", search: {step: 'v = if(a and b, best, x)'}}]}";
    tuning::plan_tuning(config::open_config({text}), {}, warnings.sink());
    return warnings.text;
  };
  CHECK(warnings_with("{a: [0, 1], b: [0, 1]}").empty());
  CHECK_HAS(warnings_with("{a: [0, 1], b: [0]}"), "`leader` has no effect");
}

}  // namespace
}  // namespace knaplab::testing
