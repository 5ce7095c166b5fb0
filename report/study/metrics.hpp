#pragma once

#include <string_view>

#include "knaplab/report/study/analysis.hpp"
#include "knaplab/report/tables/table.hpp"

namespace knaplab::report {

/// The rows of one of kMetricNames on one instance: a blank, the label, then a cell per entry.
Block metric_rows(const Analysis& analysis, std::size_t instance, std::string_view metric);

/// The means as they are ranked, laid out in the same way, unless they read as the means themselves do.
std::optional<Row> ranked_mean_row(const Analysis& analysis, std::size_t instance);

/// Numbers formatted as that metric's rows on that instance are, or else as a measure's.
Row metric_cells(const Analysis& analysis, std::size_t instance, std::string_view metric,
                 std::span<const double> values);
TableCell metric_cell(const Analysis& analysis, std::size_t instance, std::string_view metric, double value);

/// What a reader needs to know of the metric; may be empty.
std::string metric_note(const Analysis& analysis, std::string_view metric);

}  // namespace knaplab::report
