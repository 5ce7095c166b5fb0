#include "knaplab/experiments/tuning.hpp"

#include <fmt/format.h>

#include "knaplab/experiments/sweep/estimate.hpp"
#include "knaplab/experiments/tuning/study_tuner.hpp"
#include "knaplab/experiments/tuning/tuned_config.hpp"

namespace knaplab {

namespace {

std::vector<std::vector<tuning::Point>> tune_studies(const tuning::TuningPlan& plan,
                                                     const TuningOptions& options, const Warn& warn,
                                                     Tuning& result) {
  // A store of its own, so that the folder may hold a sweep too.
  const std::filesystem::path store_folder = result.folder / "tuning";
  OptimaOptions optima{
      .threads = options.threads, .known = stored_proofs(store_folder), .cancel = options.cancel};
  std::vector<Experiment> experiments;
  for (const tuning::Training& training : plan.studies) {
    result.progress.total += tuning::planned_runs(training);
    experiments.push_back(
        make_experiment({.studies = {training.study}, .exact_work = plan.exact_work}, warn, optima));
    optima.known.insert(experiments.back().proofs.begin(), experiments.back().proofs.end());
  }
  Store store(store_folder, Access::write);
  if (options.on_progress) options.on_progress(result.progress);
  std::vector<std::vector<tuning::Point>> chosen;
  for (std::size_t k = 0; k < plan.studies.size(); ++k) {
    tuning::TrialRunner runner(std::move(experiments[k]), store, options, result.progress);
    tuning::StudyOutcome outcome = tuning::tune_study(plan.studies[k], runner, warn);
    if (!runner.failures().empty())
      warn_at(warn, {}, "runs that failed count as the worst, such as " + runner.failures().front());
    result.studies.push_back(std::move(outcome.tuned));
    chosen.push_back(std::move(outcome.chosen));
  }
  return chosen;
}

Tuning tune_config(const config::NodePtr& root, const TuningOptions& options, const Warn& warn,
                   const Extensions& extensions) {
  const tuning::TuningPlan plan = tuning::plan_tuning(root, extensions, warn);
  Tuning result{.name = plan.name,
                .folder = options.choose_folder ? options.choose_folder(plan.name) : options.folder,
                .progress = starting_progress({}, options)};
  try {
    result.config = tuning::tuned_config(plan, tune_studies(plan, options, warn, result),
                                         options.config_folder.value_or(result.folder), extensions);
  } catch (const Cancelled&) {  // The empty config says so.
  }
  return result;
}

}  // namespace

Tuning tune(const std::string& config, const TuningOptions& options, const Warn& warn,
            const Extensions& extensions) {
  const Warn once = without_repeats(warn);
  return tune_config(config::open_config(config, once), options, once, extensions);
}

Tuning tune(const ConfigText& config, const TuningOptions& options, const Warn& warn,
            const Extensions& extensions) {
  return tune_config(config::open_config(config), options, without_repeats(warn), extensions);
}

}  // namespace knaplab
