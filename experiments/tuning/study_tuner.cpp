#include "knaplab/experiments/tuning/study_tuner.hpp"

#include <fmt/format.h>
#include <cmath>
#include <deque>
#include <numeric>

#include "knaplab/experiments/tuning/racing.hpp"

namespace knaplab::tuning {

namespace {

/// The checks' runs are numbered from here, beyond any that a race can reach.
constexpr std::int64_t kFirstCheckRun = 1'000'000;

std::size_t check_count(const Training& training) {
  return std::clamp<std::size_t>(training.runs / 50, 10, 100);
}

std::vector<std::size_t> shuffled(std::size_t count, Random& random) {
  std::vector<std::size_t> order(count);
  std::iota(order.begin(), order.end(), 0);
  for (std::size_t k = 1; k < count; ++k) std::swap(order[k], order[random.below(k + 1)]);
  return order;
}

std::string range_text(const config::Axis& axis) {
  if (axis.span)
    return fmt::format("{} to {}{}", format_number(axis.span->low), format_number(axis.span->high),
                       axis.span->log ? " (log)" : "");
  std::vector<std::string> values;
  values.reserve(axis.choices.size());
  for (const config::Choice& choice : axis.choices) values.push_back(value_text(axis, choice));
  if (values.size() > 4) values = {values[0], values[1], "...", values.back()};
  return join(values, axis.key == "params" ? "; " : ", ");
}

/// Nothing unless the dimension has exactly two values.
std::optional<double> other_of_two(const Dimension& dimension, double value) {
  if (!dimension.span) return dimension.choices == 2 ? std::optional(1 - value) : std::nullopt;
  const config::Span& span = *dimension.span;
  if (!span.integer || span.high != span.low + 1) return std::nullopt;
  return span.low + span.high - value;
}

class StudyTuner {
 public:
  StudyTuner(const Training& training, TrialRunner& runner, const Warn& warn)
      : training_(training), runner_(runner), warn_(warn) {
    Random random(training.study.seed);
    instances_ = shuffled(training.study.instances.size(), random);
    for (std::size_t k = 0; k < training.spaces.size(); ++k) {
      const TuningSpace& space = training.spaces[k];
      Contest& contest = contests_.emplace_back(
          Contest{space, {k}, {config::identity_of(training.study.entries[k], space.protocol())}});
      if (space.axes().empty()) continue;
      contest.racing.emplace(space.dimensions(), space.start(), training.runs, training.study.seed + 1,
                             [this, &contest](const Point& point) { return admit(contest, point); });
    }
  }

  StudyOutcome finish() {
    while (take_step()) {
    }
    const Plan& plan = runner_.plan();
    StudyOutcome outcome{{.name = training_.study.name, .runs = training_.runs}};
    for (const std::size_t index : plan.studies[0].instances)
      outcome.tuned.instances.push_back(plan.instances[index]);
    for (std::size_t k = 0; k < check_count(training_); ++k)
      outcome.tuned.checks.push_back(job_of(0, k, 1).instance);
    for (Contest& contest : contests_) {
      outcome.chosen.push_back(contest.racing ? contest.racing->point(contest.racing->winner()) : Point());
      outcome.tuned.algorithms.push_back(contest.racing ? checked(contest, *contest.racing)
                                                        : TunedAlgorithm{contest.space.recipe().name});
    }
    runner_.save();
    return outcome;
  }

 private:
  struct Contest {
    const TuningSpace& space;
    std::vector<std::size_t> entries;  ///< By candidate.
    std::set<std::string> identities;
    std::optional<Racing> racing;
  };

  Job job_of(std::size_t entry, std::size_t block, std::int64_t first_run) const {
    return {0, instances_[block % instances_.size()], entry,
            first_run + static_cast<std::int64_t>(block / instances_.size())};
  }

  /// Settings that are each allowed may not go together, such as a population and its partners.
  bool admit(Contest& contest, const Point& point) try {
    const EntrySpecification entry = contest.space.entry_at(point);
    if (!contest.identities.insert(config::identity_of(entry, contest.space.protocol())).second) return false;
    contest.entries.push_back(runner_.add_entry(entry, contest.space.protocol().problems));
    return true;
  } catch (const InputError&) {
    return false;
  }

  double cost_of(const Job& job, double value) const {
    const Plan& plan = runner_.plan();
    const Standard standard = plan.instances[plan.studies[0].instances[job.instance]].standard();
    return standard.cost(std::isnan(value) ? standard.worst() : standard.ranked(value));
  }

  bool take_step() {
    std::vector<Job> jobs;
    std::vector<std::pair<Racing*, std::size_t>> askers;
    for (Contest& contest : contests_) {
      if (!contest.racing) continue;
      const std::vector<Trial>& trials = contest.racing->next();
      for (const Trial& trial : trials)
        jobs.push_back(job_of(contest.entries[trial.candidate], trial.block, 1));
      if (!trials.empty()) askers.emplace_back(&*contest.racing, trials.size());
    }
    std::vector<double> costs = runner_.values(jobs);
    for (std::size_t k = 0; k < jobs.size(); ++k) costs[k] = cost_of(jobs[k], costs[k]);
    std::span<const double> rest = costs;
    for (const auto& [racing, count] : askers) {
      racing->tell(rest.first(count));
      rest = rest.subspan(count);
    }
    return !jobs.empty();
  }

  template <class EntryOf>
  CheckValues check(EntryOf entry_of) {
    std::vector<Job> jobs;
    jobs.reserve(check_count(training_));
    for (std::size_t k = 0; k < check_count(training_); ++k)
      jobs.push_back(job_of(entry_of(k), k, kFirstCheckRun));
    return runner_.values(jobs);
  }

  /// A race among failing candidates has a winner too, but a config with it cannot run.
  void report_failures(const config::Recipe& recipe, std::size_t winner) {
    std::vector<std::string> failures;
    for (std::size_t k = 0; k < check_count(training_); ++k) {
      if (const auto failure = runner_.failure_of(job_of(winner, k, kFirstCheckRun)))
        failures.push_back(*failure);
    }
    if (failures.empty()) return;
    const std::string message =
        fmt::format("with the best settings found for {}, {} of {} failed: {}", in_quotes(recipe.name),
                    failures.size(), counted(check_count(training_), "further run"), failures.front());
    if (failures.size() < check_count(training_)) return warn_at(warn_, recipe.entry->place(), message);
    runner_.save();
    throw std::runtime_error(
        fmt::format("{}: no config is written, since {}", to_string(recipe.entry->place()), message));
  }

  /// The races' own runs flatter the winner, so these are new ones.
  TunedAlgorithm checked(const Contest& contest, const Racing& racing) {
    const TuningSpace& space = contest.space;
    const std::size_t winner = contest.entries[racing.winner()];
    const Point& best = racing.point(racing.winner());
    TunedAlgorithm tuned{space.recipe().name,
                         {},
                         racing.candidates(),
                         check([&](std::size_t) { return contest.entries[0]; }),
                         check([&](std::size_t) { return winner; })};
    report_failures(space.recipe(), winner);
    Random random(training_.study.seed + 2);
    for (std::size_t d = 0; d < best.size(); ++d) {
      const config::Axis& axis = space.axes()[d];
      TunedSetting& setting = tuned.settings.emplace_back(
          TunedSetting{axis.name(), range_text(axis), value_text(axis, space.choices_at(space.start())[d]),
                       value_text(axis, space.choices_at(best)[d])});
      const Dimension dimension = space.dimensions()[d];
      std::vector<double> drawn;
      for (const std::size_t stratum : shuffled(check_count(training_), random))
        drawn.push_back(
            dimension.at((static_cast<double>(stratum) + 0.5) / static_cast<double>(check_count(training_))));
      const auto entry_with = [&](double value) {
        Point point = best;
        point[d] = value;
        try {
          return runner_.add_entry(space.entry_at(point), space.protocol().problems);
        } catch (const InputError&) {
          return winner;
        }
      };
      const std::optional<double> other = other_of_two(dimension, best[d]);
      if (!other) {
        setting.at_random = check([&](std::size_t k) { return entry_with(drawn[k]); });
        continue;
      }
      // Half the draws would be the chosen value, which leaves too few pairs for any test to find an effect.
      setting.at_other = check([&](std::size_t) { return entry_with(*other); });
      for (std::size_t k = 0; k < drawn.size(); ++k)
        setting.at_random.push_back(drawn[k] == *other ? setting.at_other[k] : tuned.after[k]);
    }
    return tuned;
  }

  const Training& training_;
  TrialRunner& runner_;
  const Warn& warn_;
  std::vector<std::size_t> instances_;  ///< In the order of the blocks.
  std::deque<Contest> contests_;
};

}  // namespace

std::int64_t planned_runs(const Training& training) {
  std::int64_t runs = 0;
  for (const TuningSpace& space : training.spaces) {
    if (!space.axes().empty())
      runs += training.runs + static_cast<std::int64_t>((2 + space.axes().size()) * check_count(training));
  }
  return runs;
}

StudyOutcome tune_study(const Training& training, TrialRunner& runner, const Warn& warn) {
  return StudyTuner(training, runner, warn).finish();
}

}  // namespace knaplab::tuning
