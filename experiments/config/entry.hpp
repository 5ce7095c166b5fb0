#pragma once

#include "knaplab/experiments/config/axes.hpp"
#include "knaplab/experiments/specification.hpp"

namespace knaplab::config {

/// Puts a choice on one of the recipe's axes in place of what is written. The recipe then refers to its
/// nodes.
void choose(Recipe& recipe, const Choice& choice);
/// What the recipe has for an Assignment's key, or null.
const Node* assigned_value(const Recipe& recipe, const std::string& key);

/// The one way from a recipe, with a choice on each axis, to an algorithm with its population and budget.
/// Without a `dimension`, a formula in n is an error.
Composed compose_for(const Recipe& recipe, const Protocol& protocol, std::optional<std::size_t> dimension);
/// The same for the protocol's largest instance.
Composed compose_for(const Recipe& recipe, const Protocol& protocol);

/// The entry with the recipe's name: `largest`, and what it is in each dimension if that differs.
EntrySpecification make_entry(const Recipe& recipe, const Protocol& protocol, const Composed& largest);

/// Entries that are equal in this are one algorithm with one budget, so only one of them need run.
std::string identity_of(const EntrySpecification& entry, const Protocol& protocol);
/// Entries that are equal in this are predicted to make equal runs. For warnings only.
std::string predicted_behaviour_of(const EntrySpecification& entry, const Protocol& protocol);

}  // namespace knaplab::config
