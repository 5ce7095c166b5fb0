#pragma once

#include "knaplab/experiments/config/axes.hpp"
#include "knaplab/experiments/specification.hpp"

namespace knaplab::config {

/// A recipe with one choice on each of its axes. It refers to their nodes.
struct Variant {
  Recipe recipe;
  std::optional<TransferChoice> transfer;

  void apply(const Choice& choice);
  /// What it has for an Assignment's key, or null.
  const Node* find(const std::string& key) const;
};

struct MadeEntry {
  EntrySpecification entry;  ///< It has the recipe's name.
  Composed composed;
};

/// Works out its formulas, for each of the protocol's dimensions if they mention n.
MadeEntry make_entry(const Variant& variant, const Protocol& protocol);

/// Entries that are equal in this are one algorithm with one budget, so only one of them need run.
std::string identity_of(const EntrySpecification& entry, const Protocol& protocol);
/// Entries that are equal in this are predicted to make equal runs. For warnings only.
std::string predicted_behaviour_of(const EntrySpecification& entry, const Protocol& protocol);

}  // namespace knaplab::config
