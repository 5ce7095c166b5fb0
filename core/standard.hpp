#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>

#include "knaplab/core/problem.hpp"

namespace knaplab {

/// How near a value must come to the optimum of a continuous problem to count as reaching it.
inline double continuous_tolerance(double optimum) { return 1e-8 * std::max(1.0, std::abs(optimum)); }

enum class ReferenceKind { proven_optimum, stated_optimum, best_known, best_found, none };

/// How results on one instance are judged. Runs, reports, tuning and `stats` all ask this, so that a result
/// means the same to each.
struct Standard {
  ReferenceKind kind = ReferenceKind::best_found;
  double value = 0;      ///< The reference that gaps are measured from; NaN if there is none.
  double tolerance = 0;  ///< A result this near the reference reaches it.
  ProblemTraits traits;

  /// Lower is better, whatever the goal.
  double cost(double result) const { return traits.goal == Goal::maximise ? -result : result; }
  bool is_better(double result, double other) const { return cost(result) < cost(other); }

  bool has_optimum() const {
    return kind == ReferenceKind::proven_optimum || kind == ReferenceKind::stated_optimum;
  }
  /// The worst result that reaches the optimum, if there is one.
  std::optional<double> success_value() const;
  bool is_success(double result) const { return has_optimum() && reached_by(result); }
  bool reached_by(double result) const { return cost(result) <= cost(value) + tolerance; }
  bool beaten_by(double result) const { return cost(result) < cost(value) - tolerance; }
  /// What ranks and tests see. What a success leaves within the tolerance is chance, so it is the optimum.
  double ranked(double result) const { return is_success(result) && !beaten_by(result) ? value : result; }

  /// Whether a run can hit a value exactly. On real coordinates it only comes near, to any number of digits.
  bool has_exact_values() const;
  /// Whether gaps are in percent. Otherwise they are in the objective's units.
  bool is_relative() const;
  /// How much worse than the reference a result is.
  double gap(double result) const;
  /// The same in the objective's units, as the CEC competitions count it: 0 for a success.
  double error(double result) const { return cost(ranked(result)) - cost(value); }
  /// 0 once the reference is reached, which suits a logarithmic axis.
  double plotted_gap(double result) const { return reached_by(result) ? 0 : gap(result); }

  /// Infinity, on the losing side.
  double worst() const;
  /// Whether a run that finds nothing feasible falls back on the empty solution, as on a knapsack. On other
  /// problems that solution is infeasible, or so good that failing would pay.
  bool falls_back_on_empty() const;
  /// What such a run is worth where its own record is not at hand: 0 with that fall-back, otherwise worst().
  double value_of_nothing() const { return falls_back_on_empty() ? 0 : worst(); }
  /// What a run counts as. Up to release 0.2.0, each that found nothing feasible was stored with a `best` of
  /// 0.
  double value_of_run(bool is_feasible, double best) const {
    return is_feasible || falls_back_on_empty() ? best : worst();
  }
  /// What a run was worth before its first result.
  double value_before(double first_result) const;
};

}  // namespace knaplab
