#pragma once

#include "knaplab/algorithms/optimiser.hpp"

namespace knaplab {

/// The optimiser of every algorithm that is a search rule: it gives the rule a population and its turns, and
/// bounds, binarises, varies and accepts what the rule proposes.
const Optimiser& pipeline();

}  // namespace knaplab
