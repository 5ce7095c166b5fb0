#pragma once

#include "knaplab/core/io/node.hpp"
#include "knaplab/core/io/table.hpp"
#include "knaplab/experiments/plan.hpp"

namespace knaplab::config {

/// The table's own name for a measure, if it has a column or rows of it; otherwise empty.
std::string heading_for(const std::string& measure, const TextTable& table);

/// Decides whether published means are of the objective or of a measure, such as an accuracy. The cells come
/// with what their table calls the values as their `measure`, and leave with a measure's key or none. `node`
/// is the value of `published`. Throws InputError.
void settle_measure(std::vector<PublishedCell>& cells, const Node& node,
                    const std::vector<PlannedInstance>& instances, const Warn& warn);

}  // namespace knaplab::config
