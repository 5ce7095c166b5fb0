#pragma once

#include <chrono>

#include "knaplab/experiments/batch.hpp"
#include "knaplab/experiments/grid.hpp"
#include "knaplab/experiments/specification.hpp"
#include "knaplab/experiments/store/store.hpp"

namespace knaplab::tuning {

/// Makes the runs of a study whose entries keep coming, or finds them in the store.
class TrialRunner {
 public:
  /// The experiment has one study. The other arguments must outlive it.
  TrialRunner(Experiment experiment, Store& store, const SweepOptions& options, Progress& progress);

  /// Its index. Throws InputError if it cannot run.
  std::size_t add_entry(const EntrySpecification& entry, const std::vector<ProblemTraits>& kinds);
  /// Each job's value by its instance's standard; NaN if it failed. On a cancellation, it saves the
  /// finished runs and throws Cancelled.
  std::vector<double> values(const std::vector<Job>& jobs);
  /// What a job that values() was given threw, if it failed.
  std::optional<std::string> failure_of(const Job& job) const;
  void save();

  const Plan& plan() const { return experiment_.plan; }
  const std::vector<std::string>& failures() const { return failures_; }

 private:
  struct Unsaved {
    Job job;
    StoredRun run;
  };

  Cell cell_of(const Job& job) const;
  std::map<std::int64_t, double>& known_runs(const Cell& cell);
  void tell_progress();

  Experiment experiment_;
  Store& store_;
  const SweepOptions& options_;
  Progress& progress_;
  std::map<std::string, std::map<std::int64_t, double>> known_;         ///< By cell and run.
  std::map<std::pair<std::string, std::int64_t>, std::string> failed_;  ///< Likewise.
  std::vector<Unsaved> unsaved_;
  Provenance machine_;
  std::vector<std::string> failures_;
  std::chrono::steady_clock::time_point last_told_ = std::chrono::steady_clock::now();
};

}  // namespace knaplab::tuning
