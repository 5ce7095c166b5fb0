#pragma once

#include "knaplab/algorithms/formula/operations.hpp"
#include "knaplab/algorithms/formula/parser.hpp"

// The names that the language gives to a formula.
namespace knaplab::formula {

/// A parameter takes the place of a newer name of the language. `declared` learns of the names out of sight.
Scope scope_for(Sight sight, Graph& graph, const Parameters& parameters, Declarations& declared);

/// Schedules the graph for these results, and notes the parameters that were read.
Program finish_program(Graph& graph, const std::vector<NodeId>& values, const Scope& scope,
                       const Parameters& parameters);

}  // namespace knaplab::formula
