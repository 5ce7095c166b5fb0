#pragma once

#include "knaplab/experiments/tuning.hpp"
#include "knaplab/experiments/tuning/training.hpp"
#include "knaplab/experiments/tuning/trial_runner.hpp"

namespace knaplab::tuning {

struct StudyOutcome {
  TunedStudy tuned;
  std::vector<Point> chosen;  ///< Beside Training::spaces.
};

/// All that tune_study() makes or reuses.
std::int64_t planned_runs(const Training& training);

/// Races all algorithms side by side, which keeps many cores busy, and then checks the winners.
/// Throws std::runtime_error if all checks of a winner fail.
StudyOutcome tune_study(const Training& training, TrialRunner& runner, const Warn& warn);

}  // namespace knaplab::tuning
