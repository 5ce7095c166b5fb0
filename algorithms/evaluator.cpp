#include "knaplab/algorithms/evaluator.hpp"

#include <cmath>

#include <bit>
#include "knaplab/algorithms/trace.hpp"
#include "knaplab/algorithms/walk.hpp"
#include "knaplab/core/io/text.hpp"

namespace knaplab {

Evaluator::Evaluator(const Algorithm& algorithm, const Problem& problem, const RunSettings& settings)
    : problem_(problem),
      traits_(problem.traits()),
      standard_{.kind = ReferenceKind::none, .traits = traits_},
      settings_(settings),
      constraints_(algorithm.constraints),
      repair_(algorithm.constraints != ConstraintHandling::repair || !traits_.repairable ? nullptr
              : algorithm.repairs_by_prices ? &Problem::repair_by_prices
                                            : &Problem::repair),
      penalty_factor_(algorithm.penalty_factor),
      direction_(-standard_.cost(1)),
      best_bits_(traits_.domain == Domain::binary ? traits_.dimension : 0),
      best_position_(traits_.domain == Domain::continuous ? traits_.dimension : 0) {
  trace_.reserve(kMaxTracePoints);
}

template <class Keep>
double Evaluator::count(Search& search, const Evaluation& evaluation, Keep keep_solution) {
  finished_ = ++search.evaluations == search.budget;

  // By a mask, because a branch on feasibility would be mispredicted.
  const std::uint64_t mask = -std::uint64_t{evaluation.feasible};
  const auto score =
      std::bit_cast<double>((std::bit_cast<std::uint64_t>(direction_ * evaluation.value) & mask) |
                            (std::bit_cast<std::uint64_t>(score_if_infeasible(evaluation)) & ~mask));
  if (!std::isfinite(score)) {
    search.non_finite += traits_.is_users_own ? 1 : 0;
    return kFinite.low;
  }
  if (score > best_feasible_score_ && evaluation.feasible && keep_solution())
    record_gain(search.evaluations, evaluation.value);
  return score;
}

double Evaluator::score(Search& search, const Vector& v, Bits& bits) {
  const Candidate candidate{bits, {v.data(), traits_.dimension}};
  const Evaluation evaluation = repair_ != nullptr ? (problem_.*repair_)(bits, search.kernels)
                                                   : problem_.evaluate(candidate, search.kernels);
  return count(search, evaluation, [&] {
    if (!has_bits(traits_) && space_of(traits_)->distance_outside(v) > 0) return false;
    best_bits_ = bits;
    std::copy_n(v.begin(), best_position_.size(), best_position_.begin());
    return true;
  });
}

double Evaluator::score(Search& search, Walk& walk, std::span<const std::uint32_t> flips) {
  return count(search, walk.evaluate(flips), [&] {
    walk.copy_candidate(best_bits_);
    return true;
  });
}

double Evaluator::score_if_infeasible(const Evaluation& evaluation) const {
  if (constraints_ == ConstraintHandling::penalty) {
    return direction_ * evaluation.value - penalty_factor_ * evaluation.violation;
  }
  // Negating or zeroing a cost would reward it.
  if (traits_.goal == Goal::minimise)
    return traits_.highest_cost ? -(*traits_.highest_cost + evaluation.violation) : kFinite.low;
  return constraints_ == ConstraintHandling::zero ? 0 : -std::abs(evaluation.value);
}

void Evaluator::record_gain(std::int64_t evaluation, double value) {
  best_feasible_score_ = direction_ * value;
  extend_trace(trace_, {evaluation, value});
  const bool success = settings_.target && !standard_.is_better(*settings_.target, value);
  if (success && reached_at_ == 0) reached_at_ = evaluation;
  if (settings_.stop_at && !standard_.is_better(*settings_.stop_at, value)) finished_ = true;
}

std::string Evaluator::best_solution() const {
  if (traits_.domain == Domain::binary) return best_bits_.to_string();
  std::vector<std::string> coordinates(best_position_.size());
  std::transform(best_position_.begin(), best_position_.end(), coordinates.begin(), format_number);
  return join(coordinates, " ");
}

void Evaluator::fall_back(RunResult& result, const Kernels& kernels) const {
  result.best = standard_.worst();
  if (!standard_.falls_back_on_empty()) return;
  const Bits empty(traits_.dimension);
  const Evaluation evaluation = problem_.evaluate({empty, {}}, kernels);
  if (!evaluation.feasible || !std::isfinite(evaluation.value)) return;
  result.best = evaluation.value;
  result.solution = empty.to_string();
}

std::optional<RunResult> Evaluator::result(const Search& search) const {
  if (!finished_) return std::nullopt;
  RunResult result{.feasible = !trace_.empty(),
                   .evaluations = search.evaluations,
                   .trace = trace_,
                   .non_finite = search.non_finite,
                   .target = settings_.target,
                   .reached_at = reached_at_};
  if (!result.feasible) {
    fall_back(result, search.kernels);
    return result;
  }
  result.best = trace_.back().value;
  result.best_at = trace_.back().evaluation;
  result.solution = best_solution();
  result.measures = problem_.measure(best_bits_, search.kernels);
  return result;
}

}  // namespace knaplab
