// The contract of every optimiser, and what the evaluator does to hold one to it.
#include "knaplab/algorithms/optimiser.hpp"

#include <doctest/doctest.h>

#include <cmath>

#include "knaplab/core/constrained_problem.hpp"
#include "knaplab/experiments/config/presets.hpp"
#include "knaplab/tests/support/samples.hpp"

namespace knaplab::testing {
namespace {

/// Notes every solution that one run evaluates. It has no tally, so a walk's are among them.
class Witness final : public Problem {
 public:
  explicit Witness(const Problem& inner) : inner_(inner), space_(space_of(inner.traits())) {}

  ProblemTraits traits() const override { return inner_.traits(); }
  std::string numbers() const override { return inner_.numbers(); }
  Evaluation evaluate(const Candidate& candidate, const Kernels& kernels) const override {
    Solution solution = space_->new_solution();
    solution.bits = candidate.bits;
    if (!solution.position.empty()) std::ranges::copy(candidate.position, solution.position.begin());
    strays += space_->why_outside(solution) ? 1 : 0;
    points.push_back(space_->coordinates(solution));
    return evaluations.emplace_back(inner_.evaluate(candidate, kernels));
  }

  mutable std::vector<std::vector<double>> points;
  mutable std::vector<Evaluation> evaluations;
  mutable int strays = 0;

 private:
  const Problem& inner_;
  std::unique_ptr<const Space> space_;
};

class LoopOptimiser final : public Optimiser {
 public:
  explicit LoopOptimiser(std::function<void(Evaluator&)> loop)
      : Optimiser({.name = "loop", .revision = "1"}), loop_(std::move(loop)) {}
  void optimise(Evaluator& evaluator, const Algorithm& /*algorithm*/) const override { loop_(evaluator); }

 private:
  std::function<void(Evaluator&)> loop_;
};

Algorithm own_loop(const std::function<void(Evaluator&)>& loop) {
  return algorithm_of(std::make_shared<LoopOptimiser>(loop));
}

void sample_for_ever(Evaluator& evaluator) {
  Random random(evaluator.settings().seed);
  std::vector<double> x(evaluator.space().dimension());
  for (;;) {
    evaluator.space().sample(random, x);
    evaluator.evaluate(x);
  }
}

std::shared_ptr<const Problem> problem_of(const std::string& item) {
  return instances_of(item).at(0).problem;
}

constexpr const char* kSteppedDesign =
    "{variables: {r: [1, 10], h: [100, 3000], ribs: {range: [-2, 12], step: 1}, t: {range: [0.1, 0.2], step: "
    "0.01}},"
    " minimise: 'r * h / 100 + r^2 + 3 * ribs + t', subject_to: ['r^2 * h >= 10000', 'h <= 400 * ribs']}";

void check_contract(const Algorithm& algorithm, const Problem& problem) {
  RunSettings settings{algorithm.population.value_or(12), 407, 5, {}, usable_simd_targets().front()};
  const Witness witness(problem);
  const RunResult run = run_algorithm(algorithm, witness, settings).value();
  CHECK(run.evaluations == 407);
  CHECK(witness.points.size() == 407);
  CHECK(!run.returned_early);
  CHECK(witness.strays == 0);

  REQUIRE(run.feasible);
  const auto space = space_of(problem.traits());
  const Solution solution = space->parse(run.solution);
  const Evaluation rescored = problem.evaluate(space->candidate(solution), kernels_for(SimdTarget::portable));
  CHECK((rescored.feasible && rescored.value == run.best));
  CHECK(witness.points.at(run.best_at - 1) == space->coordinates(solution));
  const Standard standard{.traits = problem.traits()};
  CHECK(std::ranges::none_of(witness.evaluations, [&](const Evaluation& seen) {
    return seen.feasible && standard.is_better(seen.value, run.best);
  }));

  for (const SimdTarget target : usable_simd_targets()) {
    settings.simd = target;
    CHECK(run_algorithm(algorithm, problem, settings) == run);
  }
  const Witness other(problem);
  ++settings.seed;
  run_algorithm(algorithm, other, settings);
  CHECK(other.points != witness.points);
}

TEST_CASE("every kind of optimiser keeps the contract on every kind of space") {
  for (const std::string item :
       {"K12", "{bits: 20, maximise: 'sum(j * x)', subject_to: 'sum(x) <= 9'}",
        "{function: rastrigin, dimension: 5}",
        "{variables: {a: [-1, 1], b: [1000, 1001]}, maximise: 'a - b'}", kSteppedDesign}) {
    CAPTURE(item);
    const auto problem = problem_of(item);
    const ProblemTraits traits = problem->traits();
    // A native rule, a formula and the two native optimisers. The walk needs bits.
    for (const std::string name : {"bqio", "de", "cma-es", "ipop-cma-es", "rls"}) {
      CAPTURE(name);
      const Algorithm algorithm = preset_algorithm(name, traits, 12);
      if (name == "rls" && !has_bits(traits)) {
        CHECK_HAS(refusal([&] { run_algorithm(algorithm, *problem, {}); }), "work on bits");
      } else {
        check_contract(algorithm, *problem);
      }
    }
    check_contract(own_loop(sample_for_ever), *problem);
  }
}

/// Those that run on a function with one range.
std::vector<std::string> real_vector_presets() {
  const ProblemTraits sphere = problem_of("sphere")->traits();
  std::vector<std::string> names = names_of(presets());
  std::erase_if(names, [&](const std::string& name) {
    return why_unusable(preset_algorithm(name, sphere), sphere, 100, 100'000).has_value();
  });
  REQUIRE(names.size() >= 50);
  return names;
}

TEST_CASE("every preset on real vectors keeps it on a design with steps and constraints") {
  const auto problem = problem_of(kSteppedDesign);
  for (const std::string& name : real_vector_presets()) {
    CAPTURE(name);
    check_contract(preset_algorithm(name, problem->traits(), 12), *problem);
  }
}

TEST_CASE("bounds that differ by a hair give the points that one range gives") {
  const std::string objective =
      "minimise: '(a - 1)^2 + 3 * (b + 2)^2 + 0.1 * a * c', variables: {a: [-5, 5], b: [-5, 5], ";
  const auto common = problem_of("{" + objective + "c: [-5, 5]}}");
  const auto differing = problem_of("{" + objective + "c: [-5, 5.000000000000001]}}");
  for (const std::string& name : real_vector_presets()) {
    const Algorithm algorithm = preset_algorithm(name, common->traits(), 12);
    const RunSettings settings{algorithm.population.value_or(12), algorithm.population.value_or(12) + 30, 3};
    const Witness first(*common);
    const Witness second(*differing);
    run_algorithm(algorithm, first, settings);
    run_algorithm(algorithm, second, settings);
    double farthest = 0;
    for (std::size_t k = 0; k < first.points.size(); ++k) {
      for (std::size_t j = 0; j < 3; ++j)
        farthest = std::max(farthest, std::abs(first.points[k][j] - second.points[k][j]));
    }
    CHECK_MESSAGE(farthest < 1e-6, name);
  }
}

TEST_CASE("rules that know no scale find the same values when the variables are rescaled") {
  const auto common = problem_of("{variables: {a: [1, 3], b: [1, 3]}, minimise: '(a - 2.5)^2 + (b - a)^2'}");
  const auto scaled =
      problem_of("{variables: {a: [1, 3], b: [1024, 3072]}, minimise: '(a - 2.5)^2 + (b / 1024 - a)^2'}");
  for (const char* name : {"random", "de", "pso", "clpso", "jade", "harmony", "bmpa", "salp", "cma-es"}) {
    const Algorithm algorithm = preset_algorithm(name, common->traits(), 12);
    const RunSettings settings{algorithm.population.value_or(12), 500};
    CHECK_MESSAGE(run_algorithm(algorithm, *common, settings)->trace ==
                      run_algorithm(algorithm, *scaled, settings)->trace,
                  std::string(name));
  }
}

class Plank final : public ConstrainedProblem {
 public:
  explicit Plank(Goal goal)
      : ConstrainedProblem(
            {.goal = goal, .constraints = 2, .variables = {DecisionVariable{"a", {-10, 10}}}}) {}
  std::string numbers() const override { return "plank"; }
  double value(const Candidate& candidate, const Kernels& /*kernels*/,
               std::span<double> constraints) const override {
    const double a = candidate.position[0];
    if (a == 7) throw std::runtime_error("it broke");
    constraints[0] = a - 1;
    constraints[1] = -1 - a;
    return a == 0.5 ? -1e200 : 100 * a;
  }
};

std::vector<double> costs_on(const Problem& problem, const std::vector<double>& points,
                             ConstraintHandling handling = ConstraintHandling::feasibility) {
  std::vector<double> costs;
  Algorithm algorithm = own_loop([&](Evaluator& evaluator) {
    for (const double a : points) costs.push_back(evaluator.evaluate(std::array{a}));
  });
  algorithm.constraints = handling;
  algorithm.penalty_factor = 1000;
  run_algorithm(algorithm, problem, {});
  return costs;
}

TEST_CASE("costs rise with the value, then the violation, then the distance outside") {
  const double barely = std::nextafter(1.0, 2.0);
  const std::vector<double> costs =
      costs_on(Plank(Goal::maximise), {1, -1, 0.5, barely, -2, 10, 10.001, -50, NAN});
  CHECK(costs[0] == -100);
  CHECK(std::ranges::adjacent_find(costs, std::greater_equal()) == costs.end());
  CHECK(costs_on(Plank(Goal::minimise), {-1, -3, 3}, ConstraintHandling::penalty) ==
        std::vector<double>{-100, 1700, 2300});
  CHECK(costs_on(Plank(Goal::maximise), {-2}, ConstraintHandling::negate)[0] == costs[4]);
}

TEST_CASE("an optimiser cannot overspend, even if it catches what ends it") {
  const Plank plank(Goal::maximise);
  const Witness witness(plank);
  int refused = 0;
  const Algorithm stubborn = own_loop([&](Evaluator& evaluator) {
    for (int k = 0; k < 10; ++k) {
      try {
        evaluator.evaluate(std::array{k / 16.0});
      } catch (const RunEnded&) {
        ++refused;
      }
    }
  });
  const RunResult run = run_algorithm(stubborn, witness, {.evaluations = 4}).value();
  CHECK(witness.points.size() == 4);
  CHECK(refused == 7);
  CHECK(run.solution == "0.1875");
  CHECK(!run.returned_early);
  const RunResult stopped = run_algorithm(stubborn, plank, {.evaluations = 100, .stop_at = 6}).value();
  CHECK((stopped.evaluations == 2 && !stopped.returned_early));
}

TEST_CASE("an early return and points outside are recorded, and a failure cannot be swallowed") {
  const Plank plank(Goal::maximise);
  const auto try_each = [](const std::vector<std::vector<double>>& points) {
    return own_loop([points](Evaluator& evaluator) {
      for (const std::vector<double>& point : points) {
        try {
          evaluator.evaluate(point);
        } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch)
        }
      }
    });
  };
  const RunResult run = run_algorithm(try_each({{11}, {0.25}, {2}}), plank, {}).value();
  CHECK((run.returned_early && run.evaluations == 3 && run.outside == 1 && run.best == 25));
  const RunResult idle = run_algorithm(try_each({}), plank, {}).value();
  CHECK((idle.returned_early && !idle.feasible && idle.solution.empty()));
  CHECK_THROWS_WITH(run_algorithm(try_each({{0}, {7}}), plank, {}), "it broke");
  CHECK_THROWS_WITH(run_algorithm(try_each({{0, 1}}), plank, {}),
                    "the optimiser gave 2 coordinates to evaluate, but the problem has 1");
}

TEST_CASE("a repair scores a copy of an own loop's bits, and that copy is the result") {
  Algorithm all_in =
      own_loop([](Evaluator& evaluator) { evaluator.evaluate(Bits::from_string("1111111111")); });
  CHECK(!run_algorithm(all_in, *problem_of("K1"), {})->feasible);
  all_in.constraints = ConstraintHandling::repair;
  const RunResult run = run_algorithm(all_in, *problem_of("K1"), {}).value();
  CHECK((run.feasible && run.best > 0 && profit_of(builtin(1), run.solution) == run.best));
}

TEST_CASE("the evaluator still serves a Search, as in release 0.1") {
  const auto problem = problem_of("K1");
  const RunSettings settings{.evaluations = 2};
  Search search{.random = RandomStream(1, kernels_for(settings.simd)),
                .kernels = kernels_for(settings.simd),
                .budget = 2};
  Evaluator evaluator(Algorithm(), *problem, settings);
  Bits best = Bits::from_string("0111000111");
  Bits heavy = Bits::from_string("1111111111");
  CHECK(evaluator.score(search, Vector(kBlock), best) == 295);
  CHECK((search.evaluations == 1 && !evaluator.result(search)));
  CHECK(evaluator.score(search, Vector(kBlock), heavy) == -412);
  CHECK((evaluator.finished() && evaluator.result(search)->solution == "0111000111"));
}

}  // namespace
}  // namespace knaplab::testing
