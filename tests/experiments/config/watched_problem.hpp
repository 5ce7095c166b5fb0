#pragma once

#include "knaplab/core/bits.hpp"
#include "knaplab/core/hash.hpp"
#include "knaplab/core/problem.hpp"

namespace knaplab::testing {

/// Sums up every candidate that a run evaluates. It can turn a knapsack into a cost to minimise.
class WatchedProblem final : public Problem {
 public:
  explicit WatchedProblem(std::shared_ptr<const Problem> inner, bool as_cost = false)
      : inner_(std::move(inner)), as_cost_(as_cost) {}

  ProblemTraits traits() const override {
    ProblemTraits traits = inner_->traits();
    if (as_cost_) traits.goal = Goal::minimise;
    return traits;
  }
  std::string numbers() const override { return inner_->numbers(); }
  Evaluation evaluate(const Candidate& candidate, const Kernels& kernels) const override {
    const bool binary = candidate.bits.size() > 0;
    seen = digest(seen + (binary ? candidate.bits.to_string()
                                 : std::string(reinterpret_cast<const char*>(candidate.position.data()),
                                               candidate.position.size_bytes())));
    return turned(inner_->evaluate(candidate, kernels));
  }
  Evaluation repair(Bits& bits, const Kernels& kernels) const override {
    seen = digest(seen + "repair" + bits.to_string());
    return turned(inner_->repair(bits, kernels));
  }

  Item item(std::size_t index) const override { return inner_->item(index); }
  void pack(std::span<const std::uint32_t> order, std::span<double> packed) const override {
    inner_->pack(order, packed);
  }

  mutable std::string seen;

 private:
  Evaluation turned(Evaluation evaluation) const {
    if (as_cost_) evaluation.value = -evaluation.value;
    return evaluation;
  }

  std::shared_ptr<const Problem> inner_;
  bool as_cost_;
};

}  // namespace knaplab::testing
