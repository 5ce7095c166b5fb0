#include "knaplab/experiments/tuning/trial_runner.hpp"

#include <cmath>
#include <utility>
#include "knaplab/experiments/planning.hpp"
#include "knaplab/experiments/store/writer.hpp"
#include "knaplab/experiments/sweep/estimate.hpp"
#include "knaplab/experiments/sweep/machine.hpp"
#include "knaplab/experiments/sweep/work.hpp"

namespace knaplab::tuning {

namespace {

/// A race takes many short steps, and a commit for each would cost more than their runs.
constexpr std::chrono::milliseconds kTrialSaveInterval{250};

double trial_value(const Cell& cell, const RunResult& result) {
  return cell.instance->standard().value_of_run(result.feasible, result.best);
}

}  // namespace

TrialRunner::TrialRunner(Experiment experiment, Store& store, const SweepOptions& options, Progress& progress)
    : experiment_(std::move(experiment)), store_(store), options_(options), progress_(progress) {
  // Nothing beats a proven optimum, so the rest of such a run would be wasted.
  experiment_.plan.studies[0].stop_at_optimum = true;
  for (PlannedInstance& instance : experiment_.plan.instances) {
    if (instance.optimum && !instance.optimum_proven)
      instance.best_known = std::exchange(instance.optimum, {});
  }
  StoreWriter writer(store_);
  writer.add_proofs(experiment_.proofs);
  writer.add_instances(experiment_);
  writer.commit();
}

std::size_t TrialRunner::add_entry(const EntrySpecification& entry, const std::vector<ProblemTraits>& kinds) {
  std::vector<Entry>& entries = experiment_.plan.studies[0].entries;
  entries.push_back(planned_entries({entry}, kinds)[0]);
  add_algorithms(experiment_, entry, entries.back());
  return entries.size() - 1;
}

Cell TrialRunner::cell_of(const Job& job) const {
  const Study& study = plan().studies[0];
  const PlannedInstance& instance = plan().instances[study.instances[job.instance]];
  return {cell_key(study, study.entries[job.entry], instance), &study, &instance, &study.entries[job.entry]};
}

std::map<std::int64_t, double>& TrialRunner::known_runs(const Cell& cell) {
  const auto [place, is_new] = known_.try_emplace(cell.key);
  std::map<std::int64_t, double>& runs = place->second;
  if (is_new)
    store_.for_each_run(cell.key, INT64_MAX, [&](const StoredRun& stored) {
      runs[stored.run] = trial_value(cell, stored.result);
    });
  return runs;
}

std::vector<double> TrialRunner::values(const std::vector<Job>& jobs) {
  std::vector<Cell> cells;
  cells.reserve(jobs.size());
  JobList missing;
  for (const Job& job : jobs) {
    const Cell& cell = cells.emplace_back(cell_of(job));
    if (known_runs(cell).emplace(job.run, NAN).second) missing.push_back({&cell, job.run, job.run});
  }
  progress_.reused += std::ssize(jobs) - std::ssize(missing);
  std::ranges::stable_sort(missing, std::greater(),
                           [](const JobRange& range) { return run_cost(*range.cell); });
  require_memory(experiment_, missing, progress_.threads, available_memory());
  Sweep sweep{.progress = progress_};
  work_off(missing, experiment_,
           {.cancel = options_.cancel, .on_progress = [&](const Progress&) { tell_progress(); }}, sweep,
           [&](const std::vector<Outcome>& outcomes, const Provenance& machine) {
             machine_ = machine;
             for (const Outcome& outcome : outcomes) {
               ++(outcome.failure ? progress_.failed : progress_.done);
               if (outcome.failure) {
                 failed_[{outcome.cell->key, outcome.run.run}] = *outcome.failure;
                 continue;
               }
               known_[outcome.cell->key][outcome.run.run] = trial_value(*outcome.cell, outcome.run.result);
               unsaved_.push_back({jobs[outcome.cell - cells.data()], outcome.run});
             }
             return true;
           });
  if (failures_.empty()) failures_ = sweep.failures;
  tell_progress();
  if (options_.cancel != nullptr && options_.cancel->load()) {
    save();
    throw Cancelled();
  }
  std::vector<double> found;
  found.reserve(jobs.size());
  for (std::size_t k = 0; k < jobs.size(); ++k) found.push_back(known_[cells[k].key][jobs[k].run]);
  return found;
}

std::optional<std::string> TrialRunner::failure_of(const Job& job) const {
  const auto found = failed_.find({cell_of(job).key, job.run});
  if (found == failed_.end()) return std::nullopt;
  return found->second;
}

void TrialRunner::tell_progress() {
  const auto now = std::chrono::steady_clock::now();
  if (now - last_told_ < kTrialSaveInterval) return;
  save();
  progress_.seconds += std::chrono::duration<double>(now - std::exchange(last_told_, now)).count();
  progress_.share_done = static_cast<double>(progress_.done) /
                         static_cast<double>(std::max<std::int64_t>(progress_.total - progress_.reused, 1));
  if (options_.on_progress) options_.on_progress(progress_);
}

void TrialRunner::save() {
  if (unsaved_.empty()) return;
  std::vector<Cell> cells;
  cells.reserve(unsaved_.size());
  for (const Unsaved& one : unsaved_) cells.push_back(cell_of(one.job));
  StoreWriter writer(store_);
  writer.add_cells(cells);
  for (std::size_t k = 0; k < cells.size(); ++k) writer.add_run(cells[k].key, unsaved_[k].run, machine_);
  writer.commit();
  unsaved_.clear();
}

}  // namespace knaplab::tuning
