#include "knaplab/experiments/solving.hpp"

#include <fmt/format.h>

#include <cmath>

#include "knaplab/algorithms/algorithm.hpp"
#include "knaplab/algorithms/run.hpp"
#include "knaplab/core/io/text.hpp"
#include "knaplab/experiments/config/limits.hpp"
#include "knaplab/experiments/config/presets.hpp"
#include "knaplab/experiments/optima.hpp"
#include "knaplab/experiments/planning.hpp"
#include "knaplab/experiments/sweep/machine.hpp"

namespace knaplab {
namespace {

constexpr double kDefaultSeconds = 10;

using Solver = std::function<Answer(const Instance&)>;

Solver exact_solver(const Flags& flags, const Warn& warn, const std::atomic<bool>* cancel) {
  for (const char* name : {"evaluations", "population", "seed"}) {
    if (flags.has(name)) throw InputError(fmt::format("--{} needs --algorithm", name));
  }
  ExactLimits limits{.work = INT64_MAX, .seconds = flags.number("time-limit").value_or(kDefaultSeconds)};
  if (*limits.seconds <= 0) throw InputError("--time-limit takes a number of seconds above 0");
  limits.memory_bytes =
      1'000'000 * flags.integer("memory-limit", 1, 100'000).value_or(limits.memory_bytes / 1'000'000);
  limits.cancel = cancel;
  return [limits, warn](const Instance& instance) {
    Proof proof = instance.data->solve_exactly(limits);
    PlannedInstance claims{.name = instance.name,
                           .traits = instance.problem->traits(),
                           .optimum = instance.optimum,
                           .best_known = instance.best_known};
    apply_search(claims, {proof.value, proof.bound}, warn);
    return Answer{instance, "the exact solver", std::move(proof.solution), proof.bound};
  };
}

void warn_of_idle_flags(const Flags& flags, const std::string& name, const Algorithm& algorithm,
                        const RunSettings& settings, const Warn& warn) {
  if (algorithm.population && flags.has("population")) {
    warn_at(warn, {},
            fmt::format("--population has no effect: {} always has a population of {}", in_quotes(name),
                        *algorithm.population));
  }
  if (settings.evaluations == settings.population && algorithm.init != Init::empty &&
      !algorithm.rule.optimiser)
    warn_at(warn, {}, "the first population takes all the --evaluations, so the search has no effect");
}

Solver preset_solver(const Flags& flags, const Warn& warn, const std::atomic<bool>* cancel,
                     const std::string& name, const std::shared_ptr<const Optimiser>& own) {
  for (const char* limit : {"time-limit", "memory-limit"}) {
    if (flags.has(limit))
      throw InputError(fmt::format("--{} is for the exact solver; use --evaluations", limit));
  }
  const std::int64_t population =
      flags.integer("population", 1, config::kMaxPopulation).value_or(RunSettings().population);
  RunSettings settings{.simd = usable_simd_targets().front(), .cancel = cancel};
  settings.evaluations =
      flags.integer("evaluations", 1, config::kMaxEvaluations).value_or(settings.evaluations);
  const Study study{.seed =
                        static_cast<std::uint64_t>(flags.integer("seed", 0, config::kMaxSeed).value_or(1))};
  return [=, &flags](const Instance& instance) mutable {
    const Problem& problem = *instance.problem;
    const Algorithm algorithm =
        own ? algorithm_of(own) : preset_algorithm(name, problem.traits(), population);
    settings.population = algorithm.population.value_or(population);
    warn_of_idle_flags(flags, name, algorithm, settings, warn);
    if (const auto rule =
            why_unusable(algorithm, problem.traits(), settings.population, settings.evaluations))
      throw InputError(fmt::format("{} cannot run: {}", in_quotes(name), *rule));
    if (static_cast<double>(run_memory_bytes(algorithm, problem.traits(), settings.population)) >
        available_memory()) {
      throw InputError("the run would not fit in memory; use a smaller --population");
    }
    const PlannedInstance planned = planned_instance(instance);
    settings.seed = run_seed(study, planned, 1);  // As run 1 of a config.
    std::optional<RunResult> run = run_algorithm(algorithm, problem, settings);
    if (!run) throw Cancelled();
    RunResult& result = *run;
    if (std::isinf(result.best))
      throw std::runtime_error(fmt::format("{} found no feasible solution; try more --evaluations{}", name,
                                           problem.traits().repairable ? ", or a preset with repair" : ""));
    if (result.outside > 0) {
      warn_at(warn, {},
              fmt::format("{} spent {} outside the bounds, where no point is a result", name,
                          counted(result.outside, "evaluation")));
    }
    if (!result.feasible)
      warn_at(warn, {},
              fmt::format("{} found no feasible {}, so this is the empty one", name,
                          instance.data->view(result.solution).noun));
    if (const Standard standard = planned.standard();
        standard.kind == ReferenceKind::best_known && standard.beaten_by(result.best)) {
      warn_at(warn, {},
              fmt::format("{} beats the best known value {}", format_number(result.best),
                          format_number(standard.value)));
    }
    return Answer{instance, fmt::format("{} in {} evaluations", name, result.evaluations),
                  std::move(result.solution)};
  };
}

}  // namespace

void solve_each(const std::vector<Instance>& instances, const Flags& flags, const Warn& warn,
                const std::atomic<bool>* cancel, const std::function<void(const Answer&)>& visit,
                const std::shared_ptr<const Optimiser>& own) {
  const Warn once = without_repeats(warn);
  std::map<std::string, Solver> by_name;
  std::vector<Solver*> solvers;
  for (const Instance& instance : instances) {
    const bool has_solver = instance.data->has_exact_solver();
    const std::string usual = has_solver ? "exact" : instance.data->good_preset();
    const std::string name = own ? own->traits().name : flags.text("algorithm").value_or(usual);
    const bool exact = !own && same_name(name, "exact");
    if (exact && !has_solver)
      throw InputError(in_quotes(instance.name) + " has no exact solver; without --algorithm, a preset runs");
    Solver* solver = solvers.emplace_back(&by_name[name]);
    if (!*solver)
      *solver = exact ? exact_solver(flags, warn, cancel) : preset_solver(flags, once, cancel, name, own);
  }
  for (std::size_t k = 0; k < instances.size(); ++k) visit((*solvers[k])(instances[k]));
}

}  // namespace knaplab
