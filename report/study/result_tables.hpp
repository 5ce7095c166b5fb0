#pragma once

#include "knaplab/report/study/analysis.hpp"
#include "knaplab/report/study/budgets.hpp"
#include "knaplab/report/tables/table.hpp"

namespace knaplab::report {

using MetricRows = std::function<Block(std::size_t instance, const std::string& metric)>;

/// The paper's layout: instances down, `rows` for each of the `metrics`, entries across; with marks and
/// notes.
Table metric_table(const Analysis& analysis, const std::vector<std::string>& metrics, const MetricRows& rows);

/// What a CSV with a row per instance and entry needs in order to be ranked as the study is.
void append_ranking_columns(Table& tidy);
void append_ranking_cells(Row& row, const Analysis& analysis, std::size_t instance, std::size_t entry);

/// The study's metrics. Its CSV has every metric, in a row per instance and entry.
Table results_table(const Analysis& analysis);

/// Each instance's size and reference value, and the best value found.
Table instances_table(const Analysis& analysis);

}  // namespace knaplab::report
