#pragma once

#include "knaplab/experiments/config/load.hpp"
#include "knaplab/experiments/config/protocol.hpp"

// An embedding program's optimisers stand in a config as presets do: each is an entry that names its search.

namespace knaplab::config {

/// What `search` may name besides the built-in ones.
std::vector<SearchRuleKind> own_searches(const Extensions& extensions);
/// As a file of algorithms would give them. Their nodes have no place.
NodePtr own_optimiser_entries(const Extensions& extensions);

/// Whether the recipe's search is one optimiser that owns its loop.
bool owns_its_loop(const Recipe& recipe, const Protocol& protocol);

}  // namespace knaplab::config
