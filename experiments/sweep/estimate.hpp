#pragma once

#include <future>

#include "knaplab/experiments/sweep.hpp"
#include "knaplab/experiments/sweep/jobs.hpp"

namespace knaplab {

/// What run_sweep() would do and need.
struct Estimate {
  Progress start;
  double seconds = 0;       ///< Of running, scaled up from a few short trial runs.
  double memory_bytes = 0;  ///< At most.
  double disk_bytes = 0;    ///< At most, for the new runs in the store and all of them in runs.csv.
  bool seconds_are_lower_bound = false;  ///< A trial run was too slow to be timed.
  /// Trial runs, of which some may be inside a long step still. Destroying the last copy waits for that.
  std::vector<std::shared_future<void>> trials;
};

/// Takes about a second, and writes nothing. Throws InputError where run_sweep() would.
Estimate estimate_sweep(const Experiment& experiment, const SweepOptions& options);

/// The counts before any work, with the options' defaults filled in.
Progress starting_progress(const JobList& jobs, const SweepOptions& options);

/// The bytes that the jobs need on that many threads. Throws InputError if that is more than `available`.
double require_memory(const Experiment& experiment, const JobList& jobs, int threads, double available);

}  // namespace knaplab
