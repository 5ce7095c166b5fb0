#pragma once

#include "knaplab/experiments/config/compose.hpp"
#include "knaplab/experiments/config/ledger.hpp"

namespace knaplab::config {

/// What a warning may rest on.
enum class Grounds {
  algorithm,       ///< Every algorithm that the recipe stands for is noted, so each can be looked into.
  kind_of_problem  ///< Only some are.
};

/// Notes which settings, parameters and assignments of a recipe act in `composed`, on these kinds of problem.
void note_effects(const Recipe& recipe, const Composed& composed, const std::vector<ProblemTraits>& kinds,
                  Ledger& ledger, Grounds grounds = Grounds::algorithm);

/// Notes the settings of an entry that no algorithm took over. For use after all others.
void note_replaced_settings(const Node& entry, Ledger& ledger);

}  // namespace knaplab::config
