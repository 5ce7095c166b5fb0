#pragma once

#include "knaplab/experiments/config/entry.hpp"
#include "knaplab/experiments/config/ledger.hpp"
#include "knaplab/experiments/specification.hpp"

namespace knaplab::config {

struct Variants {
  std::vector<EntrySpecification> entries;
  std::vector<std::vector<std::string>>
      whole_labels;  ///< Beside them: those of all combinations that each stands for.
  /// Beside them: each one's name without some settings, such as `leader`, that have the first value of their
  /// sweep.
  std::vector<std::vector<std::string>> short_names;
};

/// Refuses a parameter of the recipe's own that is not among the `used`.
void check_parameters_used(const Recipe& recipe, const std::set<std::string>& used,
                           const Algorithm& algorithm);

/// An entry for every recipe, parameter, swept setting, population, budget and transfer function, in that
/// order. Combinations of one recipe with the same identity_of() are one entry.
Variants sweep_recipes(const std::vector<Recipe>& recipes, const Protocol& protocol, Ledger& ledger,
                       const Warn& warn);

}  // namespace knaplab::config
