#pragma once

#include "knaplab/experiments/config/reader.hpp"
#include "knaplab/experiments/tuning/space.hpp"

namespace knaplab::tuning {

/// How one study is to be tuned.
struct Training {
  config::StudyDraft draft;
  std::vector<TuningSpace> spaces;  ///< Beside its recipes.
  StudySpecification study;         ///< On the training instances, with each space's start as an entry.
  std::int64_t runs = 0;
  std::optional<std::size_t> control;
};

struct TuningPlan {
  config::NodePtr root;
  std::string name;
  std::int64_t exact_work = 0;
  std::vector<Training> studies;
};

/// Throws InputError for all that can be refused before any run.
TuningPlan plan_tuning(const config::NodePtr& root, const Extensions& extensions, const Warn& warn);

}  // namespace knaplab::tuning
