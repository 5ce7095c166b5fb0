#pragma once

#include "knaplab/experiments/config/load.hpp"
#include "knaplab/experiments/sweep.hpp"

namespace knaplab {

/// The runs' values by the Standard of the checks' instances, in their order; NaN for a run that failed.
using CheckValues = std::vector<double>;

struct TunedSetting {
  std::string name;
  std::string range;
  std::string start;  ///< The default, or what is nearest to it in the range.
  std::string chosen;
  CheckValues at_random;  ///< With this one drawn anew for each run, and the others as chosen.
  CheckValues at_other;   ///< If it has just two values: with the other one in every run.
};

struct TunedAlgorithm {
  std::string name;
  std::vector<TunedSetting> settings;  ///< None if it had nothing to tune; then nothing below is set.
  std::size_t candidates = 0;
  CheckValues before;
  CheckValues after;
};

struct TunedStudy {
  std::string name;
  std::int64_t runs = 0;  ///< That each algorithm spent on the choice.
  std::vector<PlannedInstance> instances;
  std::vector<std::size_t> checks;  ///< The instance of each run that was made afterwards, with a fresh seed.
  std::vector<TunedAlgorithm> algorithms;
};

struct Tuning {
  std::string name;
  std::filesystem::path folder;
  std::string config;  ///< With the chosen settings, for a file in that folder. Empty after a cancellation.
  std::vector<TunedStudy> studies;
  Progress progress;
};

/// The options are those of a sweep, without shards.
struct TuningOptions : SweepOptions {
  /// Given the config's name before any work, it gives the folder in place of `folder`, and may refuse it.
  std::function<std::filesystem::path(const std::string&)> choose_folder;
  std::optional<std::filesystem::path> config_folder;  ///< Where the tuned config is to lie, if not there.
};

/// Tunes each algorithm of a config with a `tune` key. Its runs are kept below the folder, so a second call
/// goes on where the first stopped, to the same result. Throws InputError before any work, and
/// std::runtime_error if the best settings of an algorithm fail in every run that checks them.
Tuning tune(const std::string& config, const TuningOptions& options, const Warn& warn,
            const Extensions& extensions = {});
Tuning tune(const ConfigText& config, const TuningOptions& options, const Warn& warn,
            const Extensions& extensions = {});

}  // namespace knaplab
