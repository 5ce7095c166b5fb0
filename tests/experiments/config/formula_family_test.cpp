#include <doctest/doctest.h>

#include <set>

#include "knaplab/algorithms/run.hpp"
#include "knaplab/experiments/config/presets.hpp"
#include "knaplab/tests/support/samples.hpp"

namespace knaplab::testing {
namespace {

TEST_CASE("an objective that is written as a formula has its known values") {
  const Instance bowl =
      instances_of("{minimise: 'sum(j * x^2)', dimension: 3, range: [-10, 5], optimum: 0}").at(0);
  CHECK(bowl.data->view("1 -2 3").value == 36);
  CHECK((bowl.problem->traits().goal == Goal::minimise && bowl.problem->traits().range.high == 5 &&
         bowl.tolerance == 1e-8));
  const Instance jump =
      instances_of("{maximize: 'if(sum(x) <= n - 3 or sum(x) == n, 3 + sum(x), n - sum(x))', bits: 5}").at(0);
  for (const auto& known :
       std::map<std::string, double>{{"00000", 3}, {"01010", 5}, {"11110", 1}, {"11111", 8}}) {
    CHECK(jump.data->view(known.first).value == known.second);
    CHECK(bowl.data->view("1 0 0").value == 1);  // One thread takes turns with the two.
  }
}

TEST_CASE("a formula's runs follow its meaning and not its spacing, on every target") {
  const auto problem = [](const std::string& keys) {
    return instances_of("{dimension: 20, " + keys + "}").at(0).problem;
  };
  const auto wave = problem("minimise: 'sum(x^2 - cos(x))', range: [-5, 5]");
  CHECK(wave->numbers() == problem("minimize: 'sum( x^2-cos(x) )', range: [-5, 5.0]")->numbers());
  CHECK(wave->numbers() != problem("maximise: 'sum(x^2 - cos(x))', range: [-5, 5]")->numbers());
  CHECK(wave->numbers() != problem("minimise: 'sum(x^2 - cos(x))', range: [-5, 6]")->numbers());
  for (const SimdTarget target : usable_simd_targets())
    CHECK(run_algorithm(preset_algorithm("de"), *wave, {10, 300, 1, {}, target}) ==
          run_algorithm(preset_algorithm("de"), *wave, {10, 300}));
}

TEST_CASE("a value that is not a number is counted, and never the result") {
  const RunResult run =
      run_algorithm(preset_algorithm("random"),
                    *instances_of("{minimise: 'log(sum(x))', bits: 3}").at(0).problem, {1, 100})
          .value();
  CHECK((run.best == 0 && run.non_finite > 0 && run.solution != "000"));
}

TEST_CASE("variables keep their case and order, and constraints see the objective's assignments") {
  const Instance spring = instances_of(R"({variables: {d: [0, 9], D: [0, 9], x: [0, 9], n: [0, 9]},
    minimise: "k = D / d\nk * x + n", subject_to: ["k >= 2", "m = k + 1\nm <= x"]})")
                              .at(0);
  CHECK(spring.data->view("2 6 5 1").value == 16);
  CHECK(spring.data->view("2 6 5 1").fault == "");
  CHECK(spring.data->view("2 6 3.5 1").fault == "'m <= x' fails by 0.5");
  CHECK(spring.data->view("0 0 5 1").fault == "'k >= 2' is not a number");

  const auto chain =
      instances_of("{dimension: 3, range: [0, 9], minimise: 'sum(x)', subject_to: ['x >= j', 'sum(x) <= 2']}")
          .at(0)
          .problem;
  const Evaluation broken =
      chain->evaluate({Bits(), std::array{5.0, 0.5, 2.0}}, kernels_for(SimdTarget::portable));
  CHECK((!broken.feasible && broken.violation == 1.5 + 1 + 5.5));
}

TEST_CASE("a bound may be a formula, and `and` joins two limits") {
  const Instance arc =
      instances_of("{variables: {a: [-pi, 2 * pi]}, minimise: a, subject_to: 'sqrt(a) >= 1 and a <= 2'}")
          .at(0);
  CHECK(arc.problem->traits().range.high == -2 * arc.problem->traits().range.low);
  CHECK(arc.data->view("1.5").fault == "");
  CHECK_HAS(arc.data->view("0.25").fault, "fails by 0.5");
  CHECK_HAS(arc.data->view("5").fault, "fails by 3");
  CHECK_HAS(arc.data->view("-1").fault, "is not a number");
}

TEST_CASE("all that decides a design's values is in its numbers") {
  std::set<std::string> numbers;
  const std::vector<std::string> items{
      R"(variables: {a: [0, 2]}, minimise: "b = a - 1\n- a * b")",
      R"(variables: {a: [0, 2]}, minimise: "b = a\n- 1 - a * b")",
      "variables: {a: [0, 2]}, minimise: a",
      "variables: {a: [0, 3]}, minimise: a",
      "variables: {a: {range: [0, 2], step: 1}}, minimise: a",
      "variables: {a: [0, 2], b: [0, 2]}, minimise: a - b",
      "variables: {b: [0, 2], a: [0, 2]}, minimise: a - b",
      "variables: {a: [0, 2]}, minimise: a, subject_to: a >= 1",
      "variables: {a: [0, 2]}, minimise: a, subject_to: a == 1",
      "variables: {a: [0, 2]}, minimise: a, subject_to: a == 1, equality_tolerance: 0.1"};
  for (const std::string& item : items)
    numbers.insert(instances_of("{" + item + "}").at(0).problem->numbers());
  CHECK(numbers.size() == items.size());
}

TEST_CASE("what a design does not use gets a warning") {
  Warnings warnings;
  instances_of(R"({variables: {a: [0, 1], b: [0, 1]}, minimise: "c = b\na", equality_tolerance: 1})",
               warnings.sink());
  for (const char* part : {"nothing reads 'c'", "depends on 'b'", "`equality_tolerance` has no effect"})
    CHECK_HAS(warnings.text, part);
}

TEST_CASE("settings that need one range are refused where the variables' bounds differ") {
  const auto refusal_of = [](const std::string& entry) {
    return refusal([&] {
      experiment_of("instances: {variables: {a: [0, 1], b: [0, 2]}, minimise: a * b}\nalgorithms: [" + entry +
                    "]");
    });
  };
  CHECK_HAS(refusal_of("{base: de, bounds: {low: 0.5}}"), "variables have different bounds");
  CHECK_HAS(refusal_of("{name: a, search: {scalars: {s: high}, step: v = s * rand()}}"),
            "`low` and `high` are vectors");
  CHECK(refusal_of("{base: de, init: {formula: low + (high - low) * rand()}}") == "no error");
}

TEST_CASE("a faulty objective is refused at its place") {
  const std::pair<std::string, std::string> cases[] = {
      {"minimise: 'x^2', bits: 3", "sum(...) adds them"},
      {"minimise: 'sum(x + y)', bits: 3", ":2:33: "},
      {"minimise: 'sum(x + rand())', bits: 3", "no random numbers"},
      {"minimise: 'sum(x - best)', bits: 3", "an objective sees x, j and n"},
      {"minimise: 'sum(j)', bits: 3", "does not depend on x"},
      {"minimise: 'sum(x)', dimension: 3", "`dimension` and `range`"},
      {"minimise: 'sum(x)', dimension: 3, range: [1, 1]", "low < high"},
      {"minimise: 'sum(x)', maximise: 'sum(x)', bits: 3", "unknown key"},
      {"minimise: 'a', variables: {a: [0, 1]}, bits: 3", "or `variables`"},
      {"minimise: 'a', variables: {a: [0, 1, 0.1]}", "step: 1}"},
      {"minimise: 'a', variables: {a: {range: [0, 1], step: 2}}", "the step must be"},
      {"minimise: 'a', variables: {a-b: [0, 1]}", "cannot be a name"},
      {"minimise: 'f = a', variables: {a: [0, 1]}", "must be an expression"},
      {"minimise: 'a', variables: {a: [0, 1]}, subject_to: ['a <= 1', 'a = 1']", "an equality is written =="},
      {"minimise: 'a', variables: {a: [0, 1]}, subject_to: 'a < 1'", "write <= or >="},
      {"minimise: 'a', variables: {a: [0, 1]}, subject_to: 'a - 1'", "such as `g <= 0`"},
      {"minimise: 'a', variables: {a: [0, 1]}, subject_to: '0 <= 1'", "depends on no variable"},
      {"function: onemx", "did you mean 'onemax'"}};
  for (const auto& mistake : cases)
    CHECK_HAS(refusal([&] { instances_of("{" + mistake.first + "}"); }), mistake.second);
}

}  // namespace

}  // namespace knaplab::testing
