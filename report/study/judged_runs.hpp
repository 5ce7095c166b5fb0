#pragma once

#include "knaplab/experiments/results.hpp"

namespace knaplab::report {

/// Visits a cell's finished runs in order, as the instance's standard judges them. Releases up to 0.2.0
/// stored a run without a result as 0, and took points outside the range for results. Both come as runs
/// without one here. Returns how many lay outside.
std::size_t for_each_judged_run(const Results& results, const Study& study, const Entry& entry,
                                const PlannedInstance& instance,
                                const std::function<void(const StoredRun&)>& visit);

/// What the run was worth until it found something feasible.
double starting_value(const RunResult& run, const Standard& standard);

/// For a study of errors: the run with each value as its error, and the standard that those are judged by.
StoredRun as_errors(StoredRun stored, const Standard& standard);
Standard standard_of_errors(const Standard& standard);

}  // namespace knaplab::report
