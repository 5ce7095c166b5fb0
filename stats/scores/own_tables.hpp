#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "knaplab/core/io/sheets.hpp"
#include "knaplab/core/problem.hpp"
#include "knaplab/stats/ranks.hpp"

// The marks by which knaplab's tables of scores carry their direction and are known again. The report writes
// them, and `stats` reads them. In a table that has them a name is only a name, so an entry called "mean" or
// an instance called "total" is ranked like any other.
namespace knaplab::stats {

/// The last column of a CSV with a column per algorithm. It holds direction_word().
inline constexpr std::string_view kDirectionKey = "better";
/// The column of runs.csv that is filled where a study ranks errors in place of values.
inline constexpr std::string_view kErrorKey = "error";
/// The column of a study's CSV that its ranks come from.
inline constexpr std::string_view kRankedMeanKey = "ranked_mean";
/// The same in print, as a row under an instance's "Mean" wherever the two read differently.
inline constexpr std::string_view kRankedMeanLabel = "Ranked mean";
inline constexpr std::string_view kUntiedMeans =
    "these means tell apart runs that reached the optimum, which tie in the study, so the ranks may differ "
    "from its";
/// The titles of the printed tables that have no column for a metric.
inline constexpr const char* kMeansTitle = "Mean scores";
inline constexpr const char* kMeanDeviationTitle = "Mean ± standard deviation";
/// Ends the caption of each further part of a table in LaTeX.
inline constexpr std::string_view kContinued = " (continued)";

constexpr Better direction_of(Goal goal) { return goal == Goal::maximise ? Better::higher : Better::lower; }
constexpr std::string_view goal_word(Goal goal) { return goal == Goal::maximise ? "max" : "min"; }
constexpr std::string_view direction_word(Better better) {
  return better == Better::higher ? "higher" : "lower";
}
/// Opens the first note under a table in print.
constexpr std::string_view direction_sentence(Better better) {
  return better == Better::higher ? "Higher values are better." : "Lower values are better.";
}

using EntryName = std::pair<std::string, std::string>;  ///< Its algorithm, and its transfer function if any.
/// Distinct labels. The transfer function is named only where the algorithm does not tell entries apart.
std::vector<std::string> short_labels(const std::vector<EntryName>& entries);

enum class OwnTable {
  no,
  runs,     ///< A row per run.
  summary,  ///< A row per instance and entry.
  wide,     ///< A column per algorithm, in CSV.
  printed   ///< The same in Markdown or LaTeX, where an instance may have a row per metric.
};

/// Whether it is the row "+/=/−" under the means and deviations.
bool is_sign_counts(const TextRow& row);
/// Whether a column with this heading may say which direction is better.
bool heads_direction(std::string_view heading);
/// What the note under a table says, if it starts with a direction_sentence().
std::optional<Better> noted_direction(const Sheet& sheet);
/// These two tell by a table's headings. Those of the first kind are in the sheet's first row.
OwnTable own_table_by_first_row(const Sheet& sheet);
OwnTable own_table_by_header(const TextRow& header);

/// As read_sheets(), but with what knaplab's writers did undone: a table that LaTeX has in parts is whole,
/// and text that was guarded against spreadsheets has lost its apostrophe. Throws InputError.
std::vector<Sheet> read_score_sheets(std::string bytes, const std::string& file, const Warn& warn,
                                     const TextOptions& options);

}  // namespace knaplab::stats
