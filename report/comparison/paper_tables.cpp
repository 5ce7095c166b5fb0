#include "knaplab/report/comparison/paper_tables.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>

#include "knaplab/core/io/text.hpp"
#include "knaplab/report/comparison/wide_scores.hpp"
#include "knaplab/report/tables/number_format.hpp"
#include "knaplab/report/tables/numbers.hpp"
#include "knaplab/stats/scores/own_tables.hpp"

namespace knaplab::report {

namespace {

/// Index into Comparison::duels, by algorithm; none for the control.
using DuelPlaces = std::vector<std::optional<std::size_t>>;

NumberFormat format_for_sizes(const std::vector<double>& means) {
  double least = INFINITY;
  double greatest = 0;
  for (const double mean : means) {
    if (mean == 0 || std::isinf(mean)) continue;
    least = std::min(least, std::abs(mean));
    greatest = std::max(greatest, std::abs(mean));
  }
  if (least < 0.01 || greatest >= 1e9) return {NumberFormat::scientific, 2};
  return {NumberFormat::fixed, greatest < 10 ? 4 : 2};
}

Row mean_deviation_row(const stats::Scores& scores, const stats::Comparison& comparison,
                       const DuelPlaces& duels, std::size_t block) {
  const std::size_t instance = comparison.blocks[block];
  std::vector<stats::Summary> summaries;
  std::vector<double> means;
  means.reserve(duels.size());
  for (std::size_t a = 0; a < duels.size(); ++a)
    means.push_back(summaries.emplace_back(stats::summarise(scores.at(instance, a))).mean);
  const NumberFormat format = format_for_sizes(means).telling_apart(means);
  const std::vector<double>& ranks = comparison.ranks[block];
  const auto [best, worst] = std::ranges::minmax(ranks);
  Row row{{scores.instances[instance]}};
  for (std::size_t a = 0; a < duels.size(); ++a) {
    TableCell& cell = row.emplace_back(
        TableCell{.text = format.cell(means[a]).text, .bold = ranks[a] == best && best < worst});
    if (const double deviation = summaries[a].deviation; !std::isnan(deviation))
      cell.text += " ± " + format.telling_apart({&deviation, 1}, means[a]).cell(deviation).text;
    if (const std::optional<std::size_t> duel = duels[a]) {
      const int outcome = comparison.run_tests[block][*duel].outcome;
      cell.text += outcome > 0 ? " +" : outcome < 0 ? " −" : " =";
    }
  }
  return row;
}

std::string odds_outcome(const stats::Odds& odds, double alpha) {
  return odds.better >= 1 - alpha       ? "better"
         : odds.equivalent >= 1 - alpha ? "equivalent"
         : odds.worse >= 1 - alpha      ? "worse"
                                        : "undecided";
}

}  // namespace

Table mean_deviation_table(const stats::Scores& scores, const stats::Comparison& comparison) {
  DuelPlaces duels(scores.algorithms.size());
  for (std::size_t d = 0; d < comparison.duels.size(); ++d) duels[comparison.duels[d].ranks.second] = d;
  Row totals{{"+/=/−"}};
  Table table{
      .name = "mean-sd",
      .title = stats::kMeanDeviationTitle,
      .blocks = comparison.blocks.size() + 1,
      .notes = {fmt::format(
          "The best mean is bold. +, = and −: {} is better than, no different from or worse than that "
          "column, by a Wilcoxon rank-sum test at alpha = {} with Holm's correction within the instance.",
          scores.algorithms[comparison.control], comparison.alpha)}};
  for (const std::optional<std::size_t> duel : duels) {
    const stats::Tally tally = duel ? comparison.duels[*duel].runs : stats::Tally();
    totals.push_back({duel ? fmt::format("{}/{}/{}", tally.wins, tally.ties, tally.losses) : ""});
  }
  table.block = [&scores, &comparison, duels, totals](std::size_t block) {
    return Block{block < comparison.blocks.size() ? mean_deviation_row(scores, comparison, duels, block)
                                                  : totals};
  };
  return wide_scores_table(std::move(table), scores);
}

Table bayesian_table(const stats::Scores& scores, const stats::Comparison& comparison) {
  const std::string& control = scores.algorithms[comparison.control];
  const bool is_incomplete =
      std::ranges::any_of(comparison.odds, [](const stats::Odds& odds) { return std::isnan(odds.better); });
  return {.name = "bayesian",
          .title = "Bayesian signed-rank test of " + control + " against each rival",
          .columns = {text_column("rival", "Rival"),
                      {"better", "P(better)"},
                      {"equivalent", "P(equivalent)"},
                      {"worse", "P(worse)"},
                      text_column("outcome", "Outcome")},
          .blocks = comparison.odds.size(),
          .block =
              [&scores, &comparison](std::size_t d) {
                const stats::Odds& odds = comparison.odds[d];
                return Block{{{scores.algorithms[comparison.duels[d].ranks.second]},
                              fixed_cell(odds.better, 3),
                              fixed_cell(odds.equivalent, 3),
                              fixed_cell(odds.worse, 3),
                              {odds_outcome(odds, comparison.alpha)}}};
              },
          .notes = {fmt::format(
              "The probability that {} is most often better, practically equivalent or worse "
              "(Benavoli et al. 2017), from the means on {} and {} samples. Means within {}% "
              "of each other are equivalent. An outcome needs a probability of {}.{}",
              control, counted(comparison.blocks.size(), "instance"), comparison.posterior_samples,
              comparison.rope, 1 - comparison.alpha,
              is_incomplete ? " There is none where both means are infinite on an instance." : "")}};
}

std::string equivalence_sentence(const stats::Scores& scores, const stats::Comparison& comparison) {
  std::vector<std::string> names;
  for (std::size_t d = 0; d < comparison.odds.size(); ++d) {
    if (comparison.odds[d].equivalent >= 1 - comparison.alpha)
      names.push_back(scores.algorithms[comparison.duels[d].ranks.second]);
  }
  if (names.empty()) return "";
  return fmt::format(
      "If means within {}% count as equal, {} is practically equivalent to {} (Bayesian signed-rank test).",
      comparison.rope, scores.algorithms[comparison.control], listed(names));
}

}  // namespace knaplab::report
