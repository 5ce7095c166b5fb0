#pragma once

#include <optional>

#include "knaplab/core/standard.hpp"
#include "knaplab/stats/scores/score_layout.hpp"

namespace knaplab::stats {

/// The standard that a table states for its scores, so that they rank as in the study that wrote it. Any
/// table may state its direction. Beside a run's `best` there are also the optimum, its tolerance and
/// feasibility.
class StatedStandard {
 public:
  /// Throws InputError if the rows have different goals. The table must outlive it.
  StatedStandard(const HeadedTable& headed, const ScoreLayout& layout, const ScoreTableOptions& options,
                 const NumberOptions& numbers, const Warn& warn);

  Better better() const { return direction_of(goal_); }
  /// Whether that is only the default, and nobody has been told so.
  bool is_assumed() const { return is_assumed_; }

  double ranked_value(const TextRow& row, double score);

 private:
  std::optional<std::size_t> column(std::string_view name) const;
  std::optional<double> number(const TextRow& row, std::optional<std::size_t> column) const;
  bool is_feasible(const TextRow& row) const;
  std::optional<Better> direction_in(std::size_t column) const;
  std::optional<Better> evident_direction() const;
  Better settle_direction(const HeadedTable& headed, const ScoreLayout& layout,
                          const ScoreTableOptions& options);
  bool has_untied_means() const;
  void survey_results();
  double value_of_nothing(double score, const Standard& standard);
  void remark(const std::string& text) const;

  const TextTable& table_;
  Warn warn_;
  std::size_t scores_;  ///< The first column of them.
  bool ranks_runs_ = false;
  std::optional<std::size_t> optimum_;
  std::optional<std::size_t> tolerance_;
  std::optional<std::size_t> feasible_;
  std::optional<TableNumbers> numbers_;
  Goal goal_ = Goal::maximise;
  bool is_assumed_ = false;
  bool has_fractions_ = false;
  bool has_negative_results_ = false;
};

}  // namespace knaplab::stats
