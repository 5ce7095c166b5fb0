#include "knaplab/cli/dry_run.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <future>

#include "knaplab/cli/arguments.hpp"
#include "knaplab/core/io/text.hpp"
#include "knaplab/experiments/sweep/estimate.hpp"

namespace knaplab::cli {
namespace {

/// Nothing if its optima take too long to find.
std::optional<Experiment> experiment_in_time(const Specification& specification, OptimaOptions optima) try {
  std::atomic<bool> is_late = false;
  optima.cancel = &is_late;
  auto experiment =
      std::async(std::launch::async, [&] { return make_experiment(specification, print_warning, optima); });
  is_late = experiment.wait_for(std::chrono::milliseconds(500)) == std::future_status::timeout;
  return experiment.get();
} catch (const Cancelled&) {
  return std::nullopt;
}

Experiment experiment_without_search(Specification specification, const OptimaOptions& optima) {
  specification.exact_work = 0;
  return make_experiment(specification, {}, optima);
}

void print_estimate(const Estimate& estimate, const SweepOptions& options) {
  const Progress& start = estimate.start;
  fmt::print("Jobs:    {} ({} stored already, {} to do)\n", start.total, start.reused, start.left());
  fmt::print("Time:    {} {} on {} with {}\n", estimate.seconds_are_lower_bound ? "at least" : "about",
             format_duration(estimate.seconds), counted(start.threads, "thread"), to_string(start.simd));
  fmt::print("Memory:  up to {}\n", format_bytes(estimate.memory_bytes));
  fmt::print("Disk:    up to {} in {}\n", format_bytes(estimate.disk_bytes), options.folder.string());
}

bool is_under_way(const std::shared_future<void>& trial) {
  return trial.wait_for(std::chrono::seconds(0)) == std::future_status::timeout;
}

}  // namespace

int dry_run(const Specification& specification, const OptimaOptions& optima, const SweepOptions& options) {
  std::optional<Experiment> experiment = experiment_in_time(specification, optima);
  const bool has_optima = experiment.has_value();
  if (!has_optima) experiment = experiment_without_search(specification, optima);
  const Estimate estimate = estimate_sweep(*experiment, options);
  print_estimate(estimate, options);
  if (!has_optima) {
    const bool stops = std::ranges::any_of(specification.studies, &StudySpecification::stop_at_optimum);
    fmt::print("Optima:  their search comes on top of that; `exact_work` limits it{}\n",
               stops ? ". Runs that stop at one count in full here, and as not stored" : "");
  }
  if (std::ranges::any_of(estimate.trials, is_under_way)) std::_Exit(std::fflush(stdout) == 0 ? 0 : 1);
  return 0;
}

}  // namespace knaplab::cli
