#include "knaplab/problems/suites/classical.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "knaplab/core/hash.hpp"
#include "knaplab/core/io/text.hpp"
#include "knaplab/core/random.hpp"
#include "knaplab/problems/suites/classical_fixed.hpp"
#include "knaplab/problems/suites/landscape.hpp"

namespace knaplab::suites {
namespace {

struct ScalableFunction {
  Basic basic;
  double bound;                ///< Every coordinate is within ±bound.
  double best_coordinate = 0;  ///< Of the basic function.
  double least_per_dimension = 0;
  double usual_shift = 0;
  bool is_noisy = false;
  int revision = 1;  ///< See ProblemTraits::revision.
};

constexpr ScalableFunction kScalable[kScalableFunctions] = {
    {Basic::sphere, 100},
    {Basic::schwefel_2_22, 10},
    {Basic::schwefel_1_2, 100},
    {Basic::schwefel_2_21, 100},
    {Basic::rosenbrock, 30, 1},
    // The papers' code leaves the rounding out of the step function.
    {.basic = Basic::sphere, .bound = 100, .usual_shift = -0.5},
    {.basic = Basic::quartic, .bound = 1.28, .is_noisy = true},
    {Basic::schwefel_2_26, 500, 420.96874635998205, -418.9828872724338},
    {Basic::rastrigin, 5.12},
    {Basic::ackley, 32},
    {Basic::griewank, 600},
    {Basic::penalised_1, 50, -1},
    {Basic::penalised_2, 50, 1}};

/// Stands in for a problem during one run, and adds a uniform number in (0, 1) to each of its values.
class NoisyRun final : public Problem {
 public:
  // The digest keeps the noise apart from the search's own draws from that seed.
  NoisyRun(const Problem& problem, std::uint64_t seed)
      : problem_(problem), noise_(digest64(fmt::format("noise {}", seed))) {}

  ProblemTraits traits() const override { return problem_.traits(); }
  std::string numbers() const override { return problem_.numbers(); }
  Evaluation evaluate(const Candidate& candidate, const Kernels& kernels) const override {
    return {.value = problem_.evaluate(candidate, kernels).value + noise_.uniform()};
  }

 private:
  const Problem& problem_;
  mutable Random noise_;
};

class ScalableProblem final : public Problem {
 public:
  ScalableProblem(std::size_t number, const std::vector<double>& shift)
      : number_(number),
        function_(kScalable[number - 1]),
        dimension_(shift.size()),
        shift_(padded(dimension_)) {
    std::ranges::copy(shift, shift_.begin());
  }

  ProblemTraits traits() const override {
    return {.domain = Domain::continuous,
            .goal = Goal::minimise,
            .dimension = dimension_,
            .range = {-function_.bound, function_.bound},
            .revision = function_.revision};
  }

  std::string numbers() const override {
    std::string text = fmt::format("classical function {} moved by:", number_);
    for (std::size_t j = 0; j < dimension_; ++j) text.append(" ").append(format_number(shift_[j]));
    return text;
  }

  Evaluation evaluate(const Candidate& candidate, const Kernels& kernels) const override {
    return {.value = suite_kernels(kernels).shifted(function_.basic, shift_,
                                                    candidate.position.first(dimension_))};
  }

  std::unique_ptr<Problem> for_run_with(std::uint64_t seed) const override {
    if (!function_.is_noisy) return nullptr;
    return std::make_unique<NoisyRun>(*this, seed);
  }

 private:
  std::size_t number_;
  ScalableFunction function_;
  std::size_t dimension_;
  Vector shift_;
};

class FixedProblem final : public Problem {
 public:
  FixedProblem(std::size_t number, const FixedFunction& function) : number_(number), function_(function) {}

  ProblemTraits traits() const override {
    const std::vector<Range>& ranges = function_.ranges;
    ProblemTraits traits{.domain = Domain::continuous,
                         .goal = Goal::minimise,
                         .dimension = ranges.size(),
                         .range = ranges[0],
                         .revision = function_.revision};
    const auto is_like_first = [&](Range range) {
      return range.low == ranges[0].low && range.high == ranges[0].high;
    };
    if (std::ranges::all_of(ranges, is_like_first)) return traits;
    traits.variables.reserve(ranges.size());
    for (const Range range : ranges) {
      traits.range = {std::min(traits.range.low, range.low), std::max(traits.range.high, range.high)};
      traits.variables.push_back(DecisionVariable{fmt::format("x{}", traits.variables.size() + 1), range});
    }
    return traits;
  }

  std::string numbers() const override { return fmt::format("classical function {}", number_); }

  Evaluation evaluate(const Candidate& candidate, const Kernels& kernels) const override {
    return {.value = function_.value(candidate.position.first(function_.ranges.size()), kernels)};
  }

 private:
  std::size_t number_;
  const FixedFunction& function_;
};

ClassicalCase scalable_case(std::size_t number, std::size_t dimension, std::optional<std::uint64_t> seed) {
  if (dimension > kMaxClassicalDimension) throw std::logic_error("the function is too large for the kernels");
  const ScalableFunction& function = kScalable[number - 1];
  std::vector<double> shift(dimension, function.usual_shift);
  if (seed) {
    Random random(*seed);
    for (double& entry : shift)
      entry = 0.8 * function.bound * (2 * random.uniform() - 1) - function.best_coordinate;
  }
  std::vector<double> best = shift;
  for (double& coordinate : best) coordinate += function.best_coordinate;
  return {.problem = std::make_shared<ScalableProblem>(number, shift),
          .optimum = function.least_per_dimension * static_cast<double>(dimension),
          .best_position = std::move(best),
          .is_noisy = function.is_noisy};
}

}  // namespace

ClassicalCase classical_case(std::size_t number, std::size_t dimension, std::optional<std::uint64_t> shift) {
  if (number <= kScalableFunctions) return scalable_case(number, dimension, shift);
  const FixedFunction& function = fixed_functions().at(number - kScalableFunctions - 1);
  return {.problem = std::make_shared<FixedProblem>(number, function),
          .optimum = function.optimum,
          .best_position = function.best_position};
}

}  // namespace knaplab::suites
