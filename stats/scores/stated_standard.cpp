#include "knaplab/stats/scores/stated_standard.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "knaplab/core/io/text.hpp"
#include "knaplab/core/io/words.hpp"

namespace knaplab::stats {
namespace {

constexpr std::string_view kWriteItAgain = "`knaplab report` writes the file again, with all that ranks need";

/// What one of knaplab's own columns or rows is a number of.
enum class Quantity { objective, less_is_better, more_is_better, unknown };

Quantity quantity_of(std::string_view label) {
  const std::string key = join(heading_words(label), "_");
  if (key.empty() || holds_word(" best mean median worst ranked_mean ci_low ci_high 95_low 95_high ", key))
    return Quantity::objective;
  if (holds_word(" error gap lp_gap frk time seconds ert sd infeasible evaluations best_at features ", key))
    return Quantity::less_is_better;
  return holds_word(" success feasible feasible_percent accuracy test_accuracy ", key)
             ? Quantity::more_is_better
             : Quantity::unknown;
}

}  // namespace

StatedStandard::StatedStandard(const HeadedTable& headed, const ScoreLayout& layout,
                               const ScoreTableOptions& options, const NumberOptions& numbers,
                               const Warn& warn)
    : table_(headed.table), warn_(without_repeats(warn)), scores_(layout.scores[0].index) {
  ranks_runs_ = headed.own == OwnTable::runs && layout.is_long && column("best") == scores_;
  if (ranks_runs_) {
    optimum_ = column("optimum");
    tolerance_ = column("tolerance");
    feasible_ = column("feasible");
  }
  if (headed.own == OwnTable::summary) optimum_ = column("reference");
  if (ranks_runs_ || optimum_) {
    numbers_.emplace(table_, std::vector{scores_, optimum_.value_or(scores_), tolerance_.value_or(scores_)},
                     Warn(), numbers);
  }
  if (settle_direction(headed, layout, options) == Better::lower) goal_ = Goal::minimise;
  if (ranks_runs_ && !tolerance_) survey_results();
  if (headed.own == OwnTable::summary && column("mean") == scores_ && has_untied_means())
    remark(std::string(kUntiedMeans));
}

void StatedStandard::remark(const std::string& text) const {
  warn_at(warn_, {table_.file, table_.header.line}, text);
}

std::optional<std::size_t> StatedStandard::column(std::string_view name) const {
  const std::vector<std::string>& cells = table_.header.cells;
  const auto found =
      std::ranges::find_if(cells, [&](const std::string& cell) { return same_name(cell, name); });
  return found == cells.end() ? std::nullopt : std::optional<std::size_t>(found - cells.begin());
}

std::optional<double> StatedStandard::number(const TextRow& row, std::optional<std::size_t> column) const {
  if (!numbers_ || !column || !is_number(row.cells[*column])) return std::nullopt;
  return numbers_->value(row, *column);
}

bool StatedStandard::is_feasible(const TextRow& row) const {
  if (!feasible_) return true;
  const std::string& cell = row.cells[*feasible_];
  if (holds_word(" 0 0.0 false no ", cell)) return false;
  if (holds_word(" 1 1.0 true yes ", cell) || is_missing_value(cell)) return true;
  throw InputError(
      {table_.file, row.line},
      fmt::format("the column 'feasible' has {}; it takes 1 or 0, or true or false", in_quotes(cell)));
}

std::optional<Better> StatedStandard::direction_in(std::size_t column) const {
  std::optional<Better> direction;
  for (const TextRow& row : table_.rows) {
    const std::optional<Better> own = direction_named(row.cells[column]);
    if (own && direction && own != direction) {
      throw InputError(
          {table_.file, row.line},
          table_.describe_column(column) + " has both max and min; compare the rows of one goal at a time");
    }
    if (own) direction = own;
  }
  return direction;
}

/// Results lie on the losing side of an optimum.
std::optional<Better> StatedStandard::evident_direction() const {
  std::ptrdiff_t above = 0;
  for (const TextRow& row : table_.rows) {
    const std::optional<double> optimum = number(row, optimum_);
    const std::optional<double> score = number(row, scores_);
    if (!optimum || !score || *score == *optimum || !is_feasible(row)) continue;
    above += *score > *optimum ? 1 : -1;
  }
  if (above == 0) return std::nullopt;
  return above > 0 ? Better::lower : Better::higher;
}

Better StatedStandard::settle_direction(const HeadedTable& headed, const ScoreLayout& layout,
                                        const ScoreTableOptions& options) {
  const std::string& label = layout.is_long ? table_.header.cells[scores_] : layout.statistic;
  const Quantity quantity = headed.own == OwnTable::no ? Quantity::objective : quantity_of(label);
  const std::optional<Better> asked = options.asked_direction();
  if (quantity == Quantity::less_is_better) return asked.value_or(Better::lower);
  if (quantity == Quantity::more_is_better) return asked.value_or(Better::higher);
  if (quantity == Quantity::unknown) {
    if (!asked)
      remark(fmt::format("higher values of {} are taken to be better; --minimize says otherwise",
                         layout.is_long ? table_.describe_column(scores_) : in_quotes(label)));
    return asked.value_or(Better::higher);
  }

  const std::optional<Better> in_column = layout.goal ? direction_in(*layout.goal) : std::nullopt;
  const std::optional<Better> stated = in_column ? in_column : headed.noted;
  if (asked && stated && asked != stated && options.from_flags) {
    const bool is_lower = stated == Better::lower;
    const std::string source =
        in_column ? "the " + table_.describe_column(layout.goal.value_or(0)) : "the table's note";
    remark(fmt::format("{} overrides {}, which says {}", is_lower ? "--maximize" : "--minimize", source,
                       is_lower ? "min" : "max"));
  }
  if (asked || stated) return asked ? *asked : *stated;

  const std::optional<Better> evident = evident_direction();
  if (evident == Better::lower)
    remark(
        "there is no column 'goal'; the values lie above the optimum, so lower ones are taken to be better");
  if (!evident && headed.own != OwnTable::no)
    remark("there is no column 'goal', so higher values are taken to be better; --minimize says otherwise");
  is_assumed_ = headed.own == OwnTable::no;
  return evident.value_or(Better::higher);
}

bool StatedStandard::has_untied_means() const {
  const std::optional<std::size_t> ranked = column(kRankedMeanKey);
  return std::ranges::any_of(table_.rows, [&](const TextRow& row) {
    if (ranked) return row.cells[*ranked] != row.cells[scores_];
    const std::optional<double> mean = number(row, scores_);
    const std::optional<double> optimum = number(row, optimum_);
    return mean && optimum && *mean != *optimum &&
           std::abs(*mean - *optimum) <= continuous_tolerance(*optimum);
  });
}

/// Files from before the column `tolerance` do not say what kind of problem they are of.
void StatedStandard::survey_results() {
  for (const TextRow& row : table_.rows) {
    const std::optional<double> score = number(row, scores_);
    if (!score || !is_feasible(row)) continue;
    has_fractions_ |= *score != std::floor(*score);
    has_negative_results_ |= *score < 0;
  }
}

double StatedStandard::value_of_nothing(double score, const Standard& standard) {
  if (goal_ == Goal::minimise || std::isinf(score)) return standard.worst();
  if (tolerance_) return score;
  if (score != 0 || has_negative_results_) return standard.worst();
  remark(fmt::format("runs that found nothing feasible count as 0, as on a knapsack; {}", kWriteItAgain));
  return score;
}

double StatedStandard::ranked_value(const TextRow& row, double score) {
  if (!ranks_runs_) return score;
  Standard standard{.kind = ReferenceKind::stated_optimum, .traits = {.goal = goal_}};
  if (!is_feasible(row)) return value_of_nothing(score, standard);
  const std::optional<double> optimum = number(row, optimum_);
  if (!optimum) return score;
  standard.value = *optimum;
  standard.tolerance = has_fractions_ ? continuous_tolerance(*optimum) : number(row, tolerance_).value_or(0);
  if (has_fractions_ && standard.ranked(score) != score) {
    remark(fmt::format("there is no column 'tolerance', so runs within 1e-8 of the optimum count as it; {}",
                       kWriteItAgain));
  }
  return standard.ranked(score);
}

}  // namespace knaplab::stats
