#include "knaplab/report/comparison/verdict.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "knaplab/core/io/text.hpp"
#include "knaplab/report/tables/numbers.hpp"

namespace knaplab::report {
namespace {

using stats::Comparison;
using stats::Scores;

/// The control's rivals by what a test found.
struct Findings {
  std::vector<std::string> beaten;
  std::vector<std::string> level;
  std::vector<std::string> ahead;

  void add(const std::string& name, int outcome) {
    (outcome > 0 ? beaten : outcome < 0 ? ahead : level).push_back(name);
  }
};

std::string findings_clause(const std::string& control, const Findings& findings) {
  std::vector<std::string> clauses;
  if (!findings.beaten.empty()) clauses.push_back("is significantly better than " + listed(findings.beaten));
  if (!findings.ahead.empty()) clauses.push_back("is significantly worse than " + listed(findings.ahead));
  if (!findings.level.empty()) clauses.push_back("cannot be told from " + listed(findings.level));
  return control + " " + join(clauses, "; it ");
}

std::vector<std::string> leaders(const Scores& scores, const Comparison& comparison) {
  std::vector<std::string> names;
  for (const std::size_t a : comparison.order) {
    if (comparison.mean_ranks[a] == comparison.mean_ranks[comparison.order.front()]) {
      names.push_back(scores.algorithms[a]);
    }
  }
  return names;
}

std::string leader_sentence(const Scores& scores, const Comparison& comparison) {
  const std::vector<std::string> names = leaders(scores, comparison);
  const std::string measure = comparison.blocks.size() == 1
                                  ? "mean on " + scores.instances[comparison.blocks.front()]
                                  : "mean rank over " + counted(comparison.blocks.size(), "instance");
  if (names.size() == scores.algorithms.size()) {
    return fmt::format("There is no winner: all {} algorithms have the same {}.", names.size(), measure);
  }
  const std::string rank =
      fmt::format(" ({:.2f} among {} algorithms)", comparison.mean_ranks[comparison.order.front()],
                  scores.algorithms.size());
  return fmt::format("{} {} the best {}{}.", listed(names), names.size() == 1 ? "has" : "share", measure,
                     comparison.blocks.size() == 1 ? "" : rank);
}

std::string with_tally(const std::string& name, const stats::Tally& tally) {
  return fmt::format("{} ({}/{}/{})", name, tally.wins, tally.ties, tally.losses);
}

bool ties_throughout(const stats::Duel& duel) { return duel.means.wins + duel.means.losses == 0; }

std::string across_sentences(const Scores& scores, const Comparison& comparison) {
  Findings findings;
  for (std::size_t d = 0; d < comparison.duels.size(); ++d) {
    const stats::Finding& finding = comparison.verdict.rivals[d];
    findings.add(with_tally(scores.algorithms[finding.second], comparison.duels[d].means), finding.outcome);
  }
  return fmt::format(
      "{}. In brackets are its wins/ties/losses on the instances' means (Wilcoxon signed-rank tests, {}).",
      findings_clause(scores.algorithms[comparison.control], findings), correction_phrase(comparison));
}

std::string too_few_sentences(const Scores& scores, const Comparison& comparison) {
  const stats::Verdict& verdict = comparison.verdict;
  std::vector<std::string> tallies;
  tallies.reserve(comparison.duels.size());
  for (const stats::Duel& duel : comparison.duels)
    tallies.push_back(with_tally(scores.algorithms[duel.ranks.second], duel.means));
  return fmt::format(
      "The instances{} are too few for any result across them to be significant: that takes {} wins without "
      "a loss "
      "(Wilcoxon signed-rank tests, {}). The wins/ties/losses of {} on the means: {}.",
      comparison.blocks.size() < verdict.instances_needed ? "" : " without a tie", verdict.instances_needed,
      correction_phrase(comparison), scores.algorithms[comparison.control], listed(tallies));
}

std::string by_instance_sentence(const Scores& scores, const Comparison& comparison) {
  const stats::Verdict& verdict = comparison.verdict;
  const std::string tests =
      fmt::format("Wilcoxon rank-sum tests on the runs, {}",
                  comparison.blocks.size() == 1 ? correction_phrase(comparison)
                                                : "with the same correction within each instance");
  if (verdict.too_few_runs)
    return "The runs are too few for any result on an instance to be significant (" + tests + ").";
  Findings findings;
  std::vector<std::string> tallies;
  for (std::size_t d = 0; d < comparison.duels.size(); ++d) {
    const std::string& rival = scores.algorithms[comparison.duels[d].ranks.second];
    const stats::Tally& tally = verdict.by_instance[d];
    findings.add(rival, static_cast<int>(tally.wins) - static_cast<int>(tally.losses));
    tallies.push_back(with_tally(rival, tally));
  }
  const std::string& control = scores.algorithms[comparison.control];
  if (comparison.blocks.size() == 1) return findings_clause(control, findings) + " (" + tests + ").";
  return fmt::format(
      "The instances on which {} is significantly better/no different/worse, by rival: {}; {}.", control,
      listed(tallies), tests);
}

std::string left_out_sentence(const Scores& scores, const Comparison& comparison) {
  std::vector<std::string> names;
  for (std::size_t i = 0; i < scores.instances.size(); ++i) {
    if (!std::binary_search(comparison.blocks.begin(), comparison.blocks.end(), i)) {
      names.push_back(scores.instances[i]);
    }
  }
  return fmt::format("The ranks and tests leave out {} on which an algorithm has no result: {}.",
                     counted(names.size(), "instance"), listed(names));
}

std::string infinite_ties_sentence(const Scores& scores, const Comparison& comparison) {
  std::size_t instances = 0;
  for (const std::size_t instance : comparison.blocks) {
    std::size_t infinite = 0;
    for (std::size_t a = 0; a < scores.algorithms.size(); ++a)
      infinite += std::isinf(stats::mean(scores.at(instance, a))) ? 1 : 0;
    instances += infinite > 1 ? 1 : 0;
  }
  if (instances == 0) return "";
  return fmt::format(
      "On {} several means are infinite, as one run without a feasible solution makes them. They tie in the "
      "ranks "
      "however many such runs there are, so go by the share of feasible runs and the tests within each "
      "instance.",
      counted(instances, "instance"));
}

}  // namespace

std::vector<std::string> verdict(const Scores& scores, const Comparison& comparison) {
  if (comparison.duels.empty() || comparison.blocks.empty()) {
    return {"All tests are skipped: " + comparison.across_skipped + "."};
  }
  const std::string infinite_ties = infinite_ties_sentence(scores, comparison);
  std::vector<std::string> paragraphs{leader_sentence(scores, comparison)};
  if (!comparison.across_skipped.empty()) {
    if (comparison.within_skipped.empty())
      paragraphs.front() += " " + by_instance_sentence(scores, comparison);
    paragraphs.push_back(
        "The tests across instances (Friedman, Iman-Davenport, Holm, Nemenyi, signed-rank) are skipped: " +
        comparison.across_skipped + ".");
  } else if (std::all_of(comparison.duels.begin(), comparison.duels.end(), ties_throughout)) {
    paragraphs.front() += " They tie on every instance.";
    if (!infinite_ties.empty() && comparison.within_skipped.empty())
      paragraphs.push_back(by_instance_sentence(scores, comparison));
  } else if (comparison.verdict.too_few_instances) {
    paragraphs.front() += " " + too_few_sentences(scores, comparison);
    if (comparison.within_skipped.empty()) paragraphs.push_back(by_instance_sentence(scores, comparison));
  } else {
    paragraphs.front() += " " + across_sentences(scores, comparison);
  }
  if (!infinite_ties.empty()) paragraphs.push_back(infinite_ties);
  if (!comparison.within_skipped.empty()) {
    paragraphs.push_back(
        "The tests within instances (rank-sum, A12) are skipped: " + comparison.within_skipped + ".");
  }
  if (comparison.blocks.size() < scores.instances.size())
    paragraphs.push_back(left_out_sentence(scores, comparison));
  return paragraphs;
}

std::string correction_phrase(const Comparison& comparison) {
  const stats::Verdict& verdict = comparison.verdict;
  std::string level = fmt::format("alpha {}", comparison.alpha);
  if (verdict.comparisons == 1) return level;
  return verdict.control_named
             ? fmt::format("{}, Holm's correction for {} comparisons", level, verdict.comparisons)
             : fmt::format("{}, Holm's correction for all {} pairs, since no control was named beforehand",
                           level, verdict.comparisons);
}

std::string claim_finding(const Scores& scores, const Comparison& comparison) {
  const stats::Verdict& verdict = comparison.verdict;
  if (verdict.rivals.empty()) return "cannot be tested: " + comparison.across_skipped + ".";
  if (verdict.too_few_instances)
    return "cannot be tested across instances: too few tell the algorithms apart.";
  Findings findings;
  for (const stats::Finding& finding : verdict.rivals)
    findings.add(scores.algorithms[finding.second], finding.outcome);
  const char* standing = !findings.ahead.empty()   ? "fails"
                         : !findings.level.empty() ? "is not confirmed"
                                                   : "holds";
  return fmt::format("{}: {}.", standing, findings_clause(scores.algorithms[comparison.control], findings));
}

std::string nemenyi_sentence(const Comparison& comparison) {
  return fmt::format(
      "Nemenyi test on all pairs, {} as blocks, alpha {}: mean ranks differ significantly if they are at "
      "least "
      "{:.4f} apart (the critical difference, CD).",
      counted(comparison.blocks.size(), "instance"), comparison.alpha, comparison.critical_difference);
}

std::string groups_sentence(const Scores& scores, const Comparison& comparison) {
  constexpr std::size_t kMostMembersNamed = 6;
  constexpr std::size_t kMostGroupsNamed = 30;
  std::vector<std::string> groups;
  for (const stats::Group& group : comparison.groups) {
    std::vector<std::string> names;
    const auto name = [&](std::size_t position) { return scores.algorithms[comparison.order[position]]; };
    if (group.last - group.first >= kMostMembersNamed) {
      names = {name(group.first), "...", name(group.last)};
    } else {
      for (std::size_t i = group.first; i <= group.last; ++i) names.push_back(name(i));
    }
    groups.push_back("{" + join(names, ", ") + "}");
  }
  if (groups.empty()) return "It tells every pair apart.";
  return "Groups within which it finds no difference, in rank order: " + listed(groups, kMostGroupsNamed) +
         ".";
}

}  // namespace knaplab::report
