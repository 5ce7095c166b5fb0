#pragma once

#include "knaplab/stats/score_table.hpp"
#include "knaplab/stats/scores/headed_table.hpp"

namespace knaplab::stats {

struct ScoreColumn {
  std::size_t index = 0;
  std::string name;  ///< In a wide table, of its algorithm or instance.
};

/// What each column of a table of scores is.
struct ScoreLayout {
  std::optional<std::size_t> instance;
  std::vector<std::size_t> facets;  ///< They tell instances of one name apart, as a dimension does.
  std::optional<std::size_t> algorithm;
  std::optional<std::size_t> entry;
  std::optional<std::size_t> transfer;
  std::optional<std::size_t> run;
  std::optional<std::size_t> goal;  ///< It says which direction is better.
  bool is_long = false;             ///< Then there is one column of scores, and `algorithm`.
  std::vector<ScoreColumn> scores;
  std::vector<std::size_t> unused;  ///< In a long table.
  std::string statistic;            ///< The one that was taken, if there were several.
};

/// Works that out, and leaves only the rows that hold the wanted scores. Throws InputError.
ScoreLayout lay_out(HeadedTable& headed, const ScoreTableOptions& options, const Warn& warn);

}  // namespace knaplab::stats
