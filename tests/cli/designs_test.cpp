// A problem with named variables and constraints, from its config to its tables and `score`.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <numbers>

#include "knaplab/tests/support/samples.hpp"

namespace knaplab::testing {
namespace {

constexpr const char* kCanConfig = R"(
instances:
  - name: can
    variables: {r: [1, 10], h: [1, 30], ribs: {range: [2, 12], step: 1}}
    minimise: |
      side = 2 * pi * r * h
      side + 2 * pi * r^2 + 3 * ribs
    subject_to: ["pi * r^2 * h >= 330", "h <= 4 * ribs"]
  - name: needle
    variables: {a: [0, 1]}
    minimise: a
    subject_to: a == 0.5
    equality_tolerance: 0.001
)";

nlohmann::json scored_in(const Sandbox& box, const std::string& name, const std::string& solution) {
  return nlohmann::json::parse(box.output_of({"score", "can.yaml", solution, "--select", name, "--json"}));
}

TEST_CASE("`score` holds a solution to a config's bounds, steps and constraints") {
  const Sandbox box;
  box.write("can.yaml", kCanConfig);
  const nlohmann::json good = scored_in(box, "can", "[4, 7, 2]");
  CHECK(good["value"].get<double>() == doctest::Approx(88 * std::numbers::pi + 6));
  CHECK(good["feasible"] == true);
  CHECK(good["variables"] == nlohmann::json{{"r", 4}, {"h", 7}, {"ribs", 2}});
  CHECK(good["constraints"][1] == nlohmann::json{{"name", "h <= 4 * ribs"}, {"value", -1}, {"holds", true}});
  CHECK(scored_in(box, "can", "4 8 2")["feasible"] == true);
  CHECK(scored_in(box, "can", "4 9 2")["fault"] == "'h <= 4 * ribs' fails by 1");
  CHECK_HAS(scored_in(box, "can", "4 7 2.5")["fault"], "'ribs' is not on a step");
  CHECK_HAS(scored_in(box, "1", "4 31 12")["fault"], "'h' lies outside the range [1, 30]");
  CHECK_HAS(scored_in(box, "can", "-4 7 2")["fault"], "'r' lies outside");
  CHECK(scored_in(box, "needle", "0.4991")["feasible"] == true);
  CHECK(scored_in(box, "needle", "0.5011")["feasible"] == false);
  CHECK_HAS(box.knaplab({"score", "can.yaml", "4 7 2"}).err, "choose one with --select");
  CHECK_HAS(box.knaplab({"score", "can.yaml", "4 7 2", "--select", "cam"}).err, "did you mean 'can'");
  CHECK_HAS(box.knaplab({"solve", "can.yaml", "--capacity", "3"}).err,
            "--capacity does not apply to 'can.yaml'");
}

TEST_CASE("a design's runs are stored in its units, and its tables give the feasible share") {
  const Sandbox box;
  box.write("can.yaml", std::string(kCanConfig) +
                            "runs: 10\nevaluations: 300\npopulation: 10\nmetrics: [median]\n" +
                            "algorithms: [random, cma-es, de]");
  CHECK_HAS(box.output_of({"run", "can.yaml", "--out", "out"}), "Feasible %");
  std::map<std::string, double> feasible;
  for (const Record& run : records_of(box.read("out/runs.csv"))) {
    feasible[run.at("instance") + run.at("algorithm")] += 10 * std::stod(run.at("feasible"));
    if (run.at("run") != "1" || run.at("feasible") == "0") continue;
    const nlohmann::json again = scored_in(box, run.at("instance"), run.at("solution"));
    CHECK((again["feasible"] == true && again["value"] == std::stod(run.at("best"))));
  }
  CHECK((feasible["needlerandom"] > 0 && feasible["needlerandom"] < 100 && feasible["needlecma-es"] == 100));
  for (const Record& cell : records_of(box.read("out/can.csv")))
    CHECK(std::stod(cell.at("feasible_percent")) == feasible[cell.at("instance") + cell.at("algorithm")]);
}

TEST_CASE("infinite means are no evidence of equivalence, and have their own place in the figures") {
  const Sandbox box;
  std::string config = "runs: 20\nevaluations: 450\npopulation: 20\nalgorithms: [de, random]\ninstances:\n";
  for (int k = 1; k <= 8; ++k) {
    config += fmt::format(
        "  - {{name: p{0}, variables: {{a: [0, 5], b: [0, 5]}}, minimise: a + b, "
        "subject_to: '(a - 3)^2 + (b - 2)^2 <= {0}e-6'}}\n",
        k);
  }
  box.write("c.yaml", config);
  const std::string page = box.output_of({"run", "c.yaml", "--out", "out"});
  CHECK_HAS(page, "several means are infinite");
  CHECK(!contains(page, "practically equivalent"));
  for (const std::string figure : {"gap-boxes", "convergence", "quality-time"})
    CHECK_HAS(box.read("out/figures/c/" + figure + ".svg"), ">∞<");
}

TEST_CASE("the feasibility rule is the default, and a penalty changes the runs") {
  const Sandbox box;
  box.write("can.yaml", std::string(kCanConfig) + R"(runs: 1
evaluations: 600
population: 10
algorithms:
  - de
  - {base: de, name: other, constraints: [feasibility, penalty, {penalty: {factor: 0.001}}, negate]}
  - {base: de, name: negated, constraints: negate})");
  const std::string warnings = box.knaplab({"run", "can.yaml", "--out", "out"}).err;
  CHECK_HAS(warnings, "with a penalty's `factor` of 1");
  CHECK_HAS(warnings, "the feasibility rule stands in");
  const std::vector<Record> runs = records_of(box.read("out/runs.csv"));
  CHECK(runs.at(0).at("solution") == runs.at(1).at("solution"));
  CHECK(runs.at(0).at("solution") == runs.at(4).at("solution"));
  CHECK(std::stod(runs.at(3).at("best")) > std::stod(runs.at(0).at("best")));
}

}  // namespace
}  // namespace knaplab::testing
