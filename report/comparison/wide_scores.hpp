#pragma once

#include "knaplab/report/tables/table.hpp"
#include "knaplab/stats/comparison.hpp"

namespace knaplab::report {

/// Completes a table whose rows are an instance's name and a score per algorithm. It gets its columns, and
/// its direction: in print as the first note, and in CSV as a last column.
Table wide_scores_table(Table table, const stats::Scores& scores);

}  // namespace knaplab::report
