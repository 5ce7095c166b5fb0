#pragma once

#include <span>
#include <string>

#include "knaplab/core/problem.hpp"

namespace knaplab {

/// An objective with constraints of its own, each of which holds at 0 or below. A candidate's violation is
/// the sum of those above 0.
class ConstrainedProblem : public Problem {
 public:
  /// `traits.constraints` is their number, and may be 0. `traits.variables`, if given, decide the domain, the
  /// dimension and the range.
  explicit ConstrainedProblem(ProblemTraits traits);

  /// Gives the objective's value, and writes each constraint's. One that is NaN does not hold.
  virtual double value(const Candidate& candidate, const Kernels& kernels,
                       std::span<double> constraints) const = 0;
  /// What `score` calls the constraint of that number, from 0.
  virtual std::string constraint_name(std::size_t index) const;

  ProblemTraits traits() const final { return traits_; }
  Evaluation evaluate(const Candidate& candidate, const Kernels& kernels) const final;

  static bool holds(double constraint) { return constraint <= 0; }

 protected:
  /// The same as traits(), without a copy.
  const ProblemTraits& own_traits() const { return traits_; }

 private:
  ProblemTraits traits_;
};

}  // namespace knaplab
