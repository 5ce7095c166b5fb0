#pragma once

#include "knaplab/algorithms/algorithm.hpp"
#include "knaplab/algorithms/run.hpp"
#include "knaplab/core/standard.hpp"

namespace knaplab {

class Walk;

/// Scores candidates. It alone counts evaluations, keeps the best feasible one and ends the run.
class Evaluator {
 public:
  Evaluator(const Algorithm& algorithm, const Problem& problem, const RunSettings& settings);

  /// Spends one evaluation. Repair changes `bits`.
  double score(Search& search, const Vector& v, Bits& bits);

  /// The same for a walk's next candidate.
  double score(Search& search, Walk& walk, std::span<const std::uint32_t> flips);

  bool finished() const { return finished_ || cancelled(); }
  /// Nothing if the run was cancelled before it finished.
  std::optional<RunResult> result(const Search& search) const;

 private:
  bool cancelled() const {
    return settings_.cancel != nullptr && settings_.cancel->load(std::memory_order_relaxed);
  }
  double score_if_infeasible(const Evaluation& evaluation) const;
  /// `keep_solution()` is called for a new best one, and says whether that may be a result.
  template <class Keep>
  double count(Search& search, const Evaluation& evaluation, Keep keep_solution);
  void record_gain(std::int64_t evaluation, double value);
  std::string best_solution() const;
  /// Sets `best` and `solution` for a run that found nothing feasible.
  void fall_back(RunResult& result, const Kernels& kernels) const;

  const Problem& problem_;
  ProblemTraits traits_;
  Standard standard_;
  RunSettings settings_;
  ConstraintHandling constraints_;
  Evaluation (Problem::*repair_)(Bits&, const Kernels&) const;  ///< Null without one.
  double penalty_factor_;
  double direction_;  ///< 1 to maximise, -1 to minimise.
  bool finished_ = false;
  std::int64_t reached_at_ = 0;
  double best_feasible_score_ = -std::numeric_limits<double>::infinity();
  Bits best_bits_;
  std::vector<double> best_position_;
  std::vector<TracePoint> trace_;
};

}  // namespace knaplab
