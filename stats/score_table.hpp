#pragma once

#include <string>
#include <vector>

#include "knaplab/core/error.hpp"
#include "knaplab/stats/comparison.hpp"

namespace knaplab::stats {

/// The flags of `knaplab stats` that say how to read a table.
struct ScoreTableOptions {
  std::string value;                ///< The column of scores in a long table, or the statistic to take.
  std::string study;                ///< Keeps the rows with this in the column "study".
  std::vector<std::string> ignore;  ///< Columns to leave out.
  std::string decimal_mark;
  bool minimize = false;  ///< Whatever a column `goal` says.
  bool maximize = false;
  std::string instance_column;  ///< A heading, or a number from 1.
  std::string algorithm_column;
  std::vector<std::string> where;  ///< Keeps the rows that meet each COLUMN=VALUE.
  std::string sheet;               ///< Of a workbook or a document: a name, a number from 1, or "all".
  std::string encoding;
  bool from_flags = true;  ///< Otherwise messages name a config's keys.

  std::optional<Better> asked_direction() const {
    return minimize || maximize ? std::optional(minimize ? Better::lower : Better::higher) : std::nullopt;
  }
  /// As the user would type it.
  std::string option(std::string flag) const;
};

struct ScoreTable {
  Scores scores;
  std::vector<std::size_t> lines;  ///< Beside its cells.
  std::string statistic;           ///< What the table calls its scores, if anything.
};

/// Reads a wide table (instances × algorithms, either way round) or a long one (a row per run). `warn` hears
/// of every cell, row and column that is left out. Throws InputError.
Scores parse_score_table(std::string_view text, const std::string& file, const ScoreTableOptions& options,
                         const Warn& warn);

/// The same for a file's bytes, which may be a workbook or in any encoding.
ScoreTable read_score_table(std::string bytes, const std::string& file, const ScoreTableOptions& options,
                            const Warn& warn);

}  // namespace knaplab::stats
