#include "knaplab/algorithms/algorithm.hpp"

#include <fmt/format.h>
#include "knaplab/algorithms/formula/script.hpp"

namespace knaplab {

std::optional<std::string> why_unusable(const Algorithm& algorithm, const ProblemTraits& traits,
                                        std::int64_t population, std::int64_t evaluations) {
  if (population < algorithm.rule.least_population) {
    return fmt::format(
        "the population must be at least {}, for each individual and the partners it draws, but it is {}",
        algorithm.rule.least_population, population);
  }
  if (evaluations < population) {
    return fmt::format(
        "evaluations ({}) must be at least the population ({}), since the first population counts toward "
        "the budget",
        evaluations, population);
  }
  const Range range = algorithm.bounds.range_for(traits);
  if (range.low >= range.high) {
    return fmt::format("bounds need low < high, but low is {} and high is {}", range.low, range.high);
  }
  if (has_bits(traits) && !algorithm.transfer) {
    return "a binary problem needs a transfer function: give it `transfer:`, or the config `transfers:`";
  }
  const bool needs_bits =
      !algorithm.operators.empty() || algorithm.keep == Form::bits || algorithm.init == Init::empty;
  if (!has_bits(traits) && needs_bits) {
    return "operators, `keep: bits` and `init: empty` work on bits, which a continuous problem does not have";
  }
  const bool needs_no_repair = has_bits(traits) && traits.constraints == 0;
  if (algorithm.constraints == ConstraintHandling::repair && !traits.repairable && !needs_no_repair) {
    return "`constraints: repair` needs a problem that can be repaired, such as a knapsack";
  }
  for (const auto& program : {algorithm.init_formula.program, algorithm.binarise_formula.program,
                              algorithm.transfer ? algorithm.transfer->program : nullptr}) {
    if (auto lack = program ? what_problem_lacks(*program, traits) : std::nullopt) return lack;
  }
  return algorithm.rule.script ? why_unusable(*algorithm.rule.script, traits, population) : std::nullopt;
}

}  // namespace knaplab
