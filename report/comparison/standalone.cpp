#include "knaplab/report/comparison/standalone.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "knaplab/core/io/text.hpp"
#include "knaplab/report/chapter_files.hpp"
#include "knaplab/report/comparison/paper_tables.hpp"
#include "knaplab/report/comparison/test_tables.hpp"
#include "knaplab/report/comparison/verdict.hpp"
#include "knaplab/report/comparison/wide_scores.hpp"
#include "knaplab/report/figures/figures.hpp"
#include "knaplab/report/tables/number_format.hpp"
#include "knaplab/report/tables/numbers.hpp"
#include "knaplab/report/tables/writers.hpp"
#include "knaplab/stats/scores/own_tables.hpp"

namespace knaplab::report {
namespace {

Row means_row(const stats::Scores& scores, std::size_t instance) {
  std::vector<double> means(scores.algorithms.size());
  for (std::size_t a = 0; a < means.size(); ++a) means[a] = stats::mean(scores.at(instance, a));
  Row row = NumberFormat{NumberFormat::significant, 6}.telling_apart(means).cells(means);
  embolden_best(row, 0, scores.better == stats::Better::higher);
  row.insert(row.begin(), {scores.instances[instance]});
  return row;
}

Table means_table(const stats::Scores& scores) {
  return wide_scores_table(
      {.name = "means",
       .title = stats::kMeansTitle,
       .blocks = scores.instances.size(),
       .block = [&scores](std::size_t instance) { return Block{means_row(scores, instance)}; }},
      scores);
}

nlohmann::ordered_json verdict_json(const stats::Scores& scores, const stats::Comparison& comparison) {
  using Json = nlohmann::ordered_json;
  const stats::Verdict& found = comparison.verdict;
  const auto tally = [](const stats::Tally& counts) {
    return Json{{"wins", counts.wins}, {"ties", counts.ties}, {"losses", counts.losses}};
  };
  Json json{{"text", join(verdict(scores, comparison), " ")},
            {"control_named", found.control_named},
            {"comparisons", found.comparisons},
            {"too_few_instances", found.too_few_instances}};
  for (std::size_t d = 0; d < found.rivals.size(); ++d) {
    const stats::Finding& finding = found.rivals[d];
    Json rival{{"rival", scores.algorithms[finding.second]}};
    rival.update(tally(comparison.duels[d].means));
    rival.update(
        {{"p", finding.test.p}, {"p_holm", finding.p_holm}, {"outcome", outcome_word(finding.outcome)}});
    if (!found.by_instance.empty()) rival["by_instance"] = tally(found.by_instance[d]);
    json["rivals"].push_back(std::move(rival));
  }
  return json;
}

}  // namespace

Chapter comparison_chapter(const std::string& title, const stats::Scores& scores,
                           const stats::Comparison& comparison) {
  Chapter chapter{.title = title,
                  .introduction = {fmt::format(
                      "{} on {}; {} scores are better.", counted(scores.algorithms.size(), "algorithm"),
                      counted(scores.instances.size(), "instance"), stats::direction_word(scores.better))},
                  .tables = {means_table(scores)},
                  .conclusions = verdict(scores, comparison)};
  if (std::string equal = equivalence_sentence(scores, comparison); !equal.empty())
    chapter.conclusions.push_back(std::move(equal));
  if (!scores.reading.empty()) chapter.introduction.push_back(scores.reading);
  for (Table& table : test_tables(scores, comparison)) chapter.tables.push_back(std::move(table));
  return chapter;
}

void write_comparison_text(std::ostream& out, const std::string& title, const stats::Scores& scores,
                           const stats::Comparison& comparison) {
  Chapter chapter = comparison_chapter(title, scores, comparison);
  // The tables by instance are long, so they are shown only if there is no other.
  if (comparison.across_skipped.empty()) {
    std::erase_if(chapter.tables, [&](const Table& table) {
      return table.name == "means" || table.name == "mean-sd" ||
             (table.name == "rank-sum" && !comparison.verdict.too_few_instances);
    });
  }
  write_text(out, chapter, terminal_of(out));
}

void write_comparison_files(const std::filesystem::path& folder, const std::string& title,
                            const stats::Scores& scores, const stats::Comparison& comparison) {
  write_chapter_files(folder, "stats", comparison_chapter(title, scores, comparison),
                      rank_figures(scores, comparison), rank_figures(scores, comparison, kColumnWidth));
}

std::string comparison_json(const stats::Scores& scores, const stats::Comparison& comparison) {
  using Json = nlohmann::ordered_json;
  const std::vector<std::string>& names = scores.algorithms;
  Json json{{"mean_ranks", Json::object()},
            {"friedman", nullptr},
            {"iman_davenport", nullptr},
            {"nemenyi_cd", nullptr},
            {"control", names[comparison.control]},
            {"holm", Json::object()},
            {"alpha", comparison.alpha},
            {"blocks", comparison.blocks.size()},
            {"left_out", Json::array()},
            {"better", stats::direction_word(scores.better)},
            {"reading", scores.reading}};
  for (std::size_t a = 0; a < names.size(); ++a) json["mean_ranks"][names[a]] = comparison.mean_ranks[a];
  for (std::size_t i = 0; i < scores.instances.size(); ++i) {
    if (!std::binary_search(comparison.blocks.begin(), comparison.blocks.end(), i))
      json["left_out"].push_back(scores.instances[i]);
  }
  if (!comparison.across_skipped.empty()) {
    json["skipped"] = comparison.across_skipped;
  } else {
    const stats::Friedman& test = comparison.friedman;
    json["friedman"] = {{"chi2", test.chi2}, {"chi2_ties", test.chi2_ties}, {"p", test.p_ties}};
    json["iman_davenport"] = {{"f", test.f}, {"p", test.p_f}};
    json["nemenyi_cd"] = comparison.critical_difference;
    for (const stats::Duel& duel : comparison.duels) {
      const std::string& rival = names[duel.ranks.second];
      json["holm"][rival] = duel.ranks.p_holm;
      json["signed_rank"][rival] = {{"w_plus", duel.signed_rank.w_plus},
                                    {"w_minus", duel.signed_rank.w_minus},
                                    {"p", duel.signed_rank.p},
                                    {"p_holm", duel.signed_rank_p_holm},
                                    {"exact", duel.signed_rank.exact}};
    }
    for (std::size_t d = 0; d < comparison.odds.size(); ++d) {
      const stats::Odds& odds = comparison.odds[d];
      json["rope"] = comparison.rope;
      json["bayesian"][names[comparison.duels[d].ranks.second]] = {
          {"better", odds.better}, {"equivalent", odds.equivalent}, {"worse", odds.worse}};
    }
    for (const stats::RankTest& pair : comparison.pairs) {
      json["pairs"].push_back({{"first", names[pair.first]},
                               {"second", names[pair.second]},
                               {"p", pair.p},
                               {"p_holm", pair.p_holm}});
    }
  }
  for (std::size_t block = 0; block < comparison.run_tests.size(); ++block) {
    for (std::size_t d = 0; d < comparison.duels.size(); ++d) {
      const stats::RunTest& run = comparison.run_tests[block][d];
      json["rank_sum"].push_back({{"instance", scores.instances[comparison.blocks[block]]},
                                  {"rival", names[comparison.duels[d].ranks.second]},
                                  {"u", run.test.u},
                                  {"a12", run.test.a12},
                                  {"p", run.test.p},
                                  {"p_holm", run.p_holm},
                                  {"exact", run.test.exact}});
    }
  }
  if (!comparison.verdict.rivals.empty()) json["verdict"] = verdict_json(scores, comparison);
  return json.dump(2, ' ', false, Json::error_handler_t::replace);
}

}  // namespace knaplab::report
