#include "knaplab/problems/suites/classical.hpp"
#include "knaplab/algorithms/run.hpp"
#include "knaplab/core/hash.hpp"
#include "knaplab/problems/suites/landscape.hpp"
#include "knaplab/tests/problems/suites/plain_functions.hpp"
#include "knaplab/tests/problems/suites/suite_checks.hpp"

namespace knaplab::testing {
namespace {

using suites::classical_case;
using suites::ClassicalCase;

double plain_step(const Coordinates& x) {
  return plain::sum(x, [](double coordinate, double) { return plain::sq(coordinate + 0.5); });
}

TEST_CASE("F1 to F13 agree with plain loops, shifted or not, and have the same bits on every target") {
  const std::array functions{
      plain::sphere,   plain::schwefel_2_22, plain::schwefel_1_2,  plain::schwefel_2_21, plain::rosenbrock,
      plain_step,      plain::quartic,       plain::schwefel_2_26, plain::rastrigin,     plain::ackley,
      plain::griewank, plain::penalised_1,   plain::penalised_2};
  Random random(1);
  for (std::size_t number = 1; number <= functions.size(); ++number) {
    for (const std::size_t dimension : {2, 3, 7, 8, 9, 16, 17, 30, 200}) {
      INFO(number, " in ", dimension);
      const ClassicalCase usual = classical_case(number, dimension, {});
      const ClassicalCase shifted = classical_case(number, dimension, 5);
      const double bound = usual.problem->traits().range.high;
      for (Coordinates x :
           {drawn_near(random, Coordinates(dimension), bound), drawn_near(random, usual.best_position, 1)}) {
        check_agreement(value_on_all_targets(*usual.problem, x), functions[number - 1](x));
        const double moved = value_on_all_targets(*shifted.problem, x);
        for (std::size_t j = 0; j < dimension; ++j) x[j] -= shifted.best_position[j] - usual.best_position[j];
        check_agreement(moved, functions[number - 1](x));
      }
    }
  }
}

TEST_CASE("each classical function has its optimum at its best position, and nothing lower near it") {
  const std::map<std::size_t, Coordinates> one_of_several{{16, {0.0898420131, -0.712656403}},
                                                          {17, {std::numbers::pi, 2.275}}};
  Random random(1);
  for (std::size_t number = 1; number <= suites::kClassicalFunctions; ++number) {
    for (const auto shift : {std::optional<std::uint64_t>(), std::optional<std::uint64_t>(3)}) {
      INFO(number);
      const ClassicalCase made = classical_case(number, 30, shift);
      const Coordinates best = made.best_position.empty() ? one_of_several.at(number) : made.best_position;
      check_agreement(value_on_all_targets(*made.problem, best), made.optimum);
      CHECK(plain::schwefel_2_21(best) < made.problem->traits().range.high);
      for (int trial = 0; trial < 10; ++trial)
        CHECK(value_on_all_targets(*made.problem, drawn_near(random, best, 0.01)) > made.optimum);
    }
  }
}

TEST_CASE("the largest dimension fits the kernels, and a product with a 0 does not overflow") {
  Coordinates x(suites::kMaxClassicalDimension, 10.0);
  CHECK(value_on_all_targets(*classical_case(1, x.size(), {}).problem, x) == 1e6);
  x.back() = 0;
  CHECK(value_on_all_targets(*classical_case(2, x.size(), {}).problem, x) == 99'990);
  CHECK_HAS(refusal_of_item("{suite: classical, dimension: 10001}"), "10000");
}

// Stored runs hold these bits. A correction that changes them raises the function's `revision`.
TEST_CASE("the classical functions keep their numbers and last bits") {
  Random random(1);
  std::string text;
  for (const Instance& instance : instances_of("{suite: classical, shift: 1}")) {
    const Problem& problem = *instance.problem;
    const Coordinates x = drawn_near(random, Coordinates(problem.traits().dimension, 0.5), 0.5);
    text += problem.numbers() + format_number(value_on_all_targets(problem, x));
  }
  CHECK(digest(text) == "5904038b7206d4dacc2d5118a4595ce9");
}

TEST_CASE("F7 has noise within a run only, and the run's seed decides it") {
  const auto problem = classical_case(7, 5, {}).problem;
  const Coordinates ones(5, 1.0);
  const auto noise_of = [&](std::uint64_t seed) {
    const std::unique_ptr<Problem> run = problem->for_run_with(seed);
    Coordinates noise(1000);
    for (double& draw : noise)
      draw = run->evaluate({Bits(), ones}, kernels_for(SimdTarget::portable)).value - 15;
    return noise;
  };
  CHECK(value_on_all_targets(*problem, ones) == 15);
  const Coordinates noise = noise_of(1);
  CHECK(noise == noise_of(1));
  CHECK(noise != noise_of(2));
  CHECK((std::ranges::min(noise) > 0 && std::ranges::min(noise) < 0.01));
  CHECK((std::ranges::max(noise) < 1 && std::ranges::max(noise) > 0.99));
  CHECK(classical_case(6, 5, {}).problem->for_run_with(1) == nullptr);

  const Algorithm algorithm = algorithm_of_entry("de");
  RunSettings settings;
  settings.population = 10;
  settings.evaluations = 200;
  const RunResult result = run_algorithm(algorithm, *problem, settings).value();
  CHECK(run_algorithm(algorithm, *problem, settings).value().best == result.best);
  CHECK(result.best > value_on_all_targets(*problem, coordinates_in(result.solution)));
}

TEST_CASE("dimension and shift apply to F1 to F13, and get a warning without those") {
  CHECK(names_of_item("{suite: classical, select: 13..14, dimension: [5, 6], shift: 2}") ==
        std::vector<std::string>{"classical-F13-D5-shift2", "classical-F14-D2", "classical-F13-D6-shift2"});
  Warnings warnings;
  const std::vector<Instance> all =
      instances_of("{suite: classical, dimension: 10, shift: 1}", warnings.sink());
  CHECK(all.size() == 23);
  CHECK(tolerance_of(all.at(7)) == 1e-8);
  CHECK(warnings.text == "");
  instances_of("{suite: classical, select: 14..23, dimension: 10, shift: 1}", warnings.sink());
  CHECK_HAS(warnings.text, "'dimension' has no effect");
  CHECK_HAS(warnings.text, "'shift' has no effect");
  CHECK(names_of_item("classical").at(0) == "classical-F1-D30");
  CHECK_HAS(refusal_of_item("{suite: classical, seed: 1}"), "unknown key 'seed'");
}

TEST_CASE("only Branin's function has bounds of its own for each coordinate") {
  for (const Instance& instance : instances_of("classical"))
    CHECK(instance.problem->traits().variables.size() == (instance.name == "classical-F17-D2" ? 2 : 0));
  const ProblemTraits traits = classical_case(17, 0, {}).problem->traits();
  const auto ends = [](Range range) { return Coordinates{range.low, range.high}; };
  CHECK(ends(traits.range) == Coordinates{-5, 15});
  CHECK(ends(traits.variables.at(0).range) == Coordinates{-5, 10});
  CHECK(ends(traits.variables.at(1).range) == Coordinates{0, 15});
}

TEST_CASE("the classical suite gives the values, bounds and optima of the papers' code" *
          needs("public-data")) {
  const std::vector<Instance> all = instances_of("classical");
  const auto instance_of = [&](const Record& record) {
    return all.at(std::stoul(record.at("function")) - 1);
  };
  const std::vector<Record> records = suite_records("classical_values.csv");
  CHECK(records.size() == 4 * all.size());
  for (const Record& record : records) {
    INFO(record.at("function"));
    check_agreement(value_on_all_targets(*instance_of(record).problem, coordinates_in(record.at("x"))),
                    coordinates_in(record.at("value")).at(0));
  }
  for (const Record& record : suite_records("classical.csv")) {
    const Instance instance = instance_of(record);
    INFO(instance.name);
    check_agreement(instance.optimum.value(), coordinates_in(record.at("optimum")).at(0));
    CHECK(instance.problem->traits().range.low == std::ranges::min(coordinates_in(record.at("lower"))));
    CHECK(instance.problem->traits().range.high == std::ranges::max(coordinates_in(record.at("upper"))));
  }
}

}  // namespace
}  // namespace knaplab::testing
