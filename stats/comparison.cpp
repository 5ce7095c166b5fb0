#include "knaplab/stats/comparison.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "knaplab/stats/distributions.hpp"

namespace knaplab::stats {
namespace {

/// Sets each item's adjusted p-value from its plain one.
template <class Item, class Plain, class Adjusted>
void adjust_by_holm(std::vector<Item>& items, Plain plain, Adjusted adjusted) {
  std::vector<double> p_values(items.size());
  std::transform(items.begin(), items.end(), p_values.begin(), plain);
  p_values = holm(p_values);
  for (std::size_t i = 0; i < items.size(); ++i) adjusted(items[i]) = p_values[i];
}

class Comparer {
 public:
  Comparer(const Scores& scores, const ComparisonSettings& settings)
      : scores_(scores),
        settings_(settings),
        count_(scores.algorithms.size()),
        sums_(count_),
        merits_(count_) {}

  Comparison run() && {
    result_.alpha = settings_.alpha;
    rank_blocks();
    order_algorithms();
    set_up_duels();
    result_.across_skipped = obstacle_across();
    if (result_.across_skipped.empty()) {
      test_ranks();
      test_duels();
      weigh_duels();
    }
    result_.within_skipped = obstacle_within();
    if (result_.within_skipped.empty()) test_runs();
    result_.verdict = judge(scores_, result_, merits_, settings_.control.has_value());
    return std::move(result_);
  }

 private:
  void rank_blocks() {
    std::vector<double> row(count_);
    for (std::size_t instance = 0; instance < scores_.instances.size(); ++instance) {
      bool complete = true;
      for (std::size_t a = 0; a < count_; ++a) {
        complete = complete && !scores_.at(instance, a).empty();
        row[a] = (scores_.better == Better::higher ? 1 : -1) * mean(scores_.at(instance, a));
      }
      if (!complete) continue;
      for (std::size_t a = 0; a < count_; ++a) merits_[a].push_back(row[a]);
      Ranking ranking = rank(row, Better::higher);
      sums_.add(ranking);
      result_.blocks.push_back(instance);
      result_.ranks.push_back(std::move(ranking.ranks));
    }
    result_.mean_ranks = sums_.means();
  }

  void order_algorithms() {
    result_.order.resize(count_);
    std::iota(result_.order.begin(), result_.order.end(), 0);
    const std::vector<double>& sums = sums_.sums();
    std::stable_sort(result_.order.begin(), result_.order.end(), [&](std::size_t a, std::size_t b) {
      return sums[a] != sums[b] ? sums[a] < sums[b] : scores_.algorithms[a] < scores_.algorithms[b];
    });
    std::vector<double> column(result_.blocks.size());
    for (std::size_t a = 0; a < count_; ++a) {
      for (std::size_t block = 0; block < column.size(); ++block) column[block] = result_.ranks[block][a];
      result_.rank_intervals.push_back(bootstrap_mean(column, settings_.seed));
    }
  }

  void set_up_duels() {
    if (count_ == 0) return;
    const std::size_t control = result_.control = settings_.control.value_or(result_.order.front());
    for (const std::size_t rival : result_.order) {
      if (rival == control) continue;
      Duel duel{.ranks = {.first = control, .second = rival}};
      for (const std::vector<double>& ranks : result_.ranks) {
        duel.means.add(ranks[control] < ranks[rival] ? 1 : ranks[control] > ranks[rival] ? -1 : 0);
      }
      result_.duels.push_back(duel);
    }
  }

  std::string common_obstacle() const {
    if (count_ < 2) return "there is only one algorithm";
    return result_.blocks.empty() ? "no instance has a result for every algorithm" : "";
  }

  std::string obstacle_across() const {
    if (std::string reason = common_obstacle(); !reason.empty()) return reason;
    if (result_.blocks.size() > 1) return "";
    return scores_.instances.size() == 1 ? "there is only one instance"
                                         : "only one instance has a result for every algorithm";
  }

  std::string obstacle_within() const {
    if (std::string reason = common_obstacle(); !reason.empty()) return reason;
    for (const std::size_t instance : result_.blocks) {
      for (std::size_t a = 0; a < count_; ++a) {
        if (scores_.at(instance, a).size() > 1) return "";
      }
    }
    return "there is only one value per instance and algorithm";
  }

  RankTest test_pair(std::size_t first, std::size_t second) const {
    const double z = (result_.mean_ranks[second] - result_.mean_ranks[first]) /
                     rank_standard_error(count_, result_.blocks.size());
    return {.first = first, .second = second, .z = z, .p = normal_two_sided_p(z)};
  }

  void test_ranks() {
    result_.friedman = friedman(sums_);
    result_.critical_difference = nemenyi_critical_difference(count_, result_.blocks.size(), settings_.alpha);
    std::vector<double> rising = result_.mean_ranks;
    std::sort(rising.begin(), rising.end());
    result_.groups = indistinct_groups(rising, result_.critical_difference);
    if (count_ > kMostAlgorithmsPaired) return;
    for (std::size_t i = 0; i < count_; ++i) {
      for (std::size_t j = i + 1; j < count_; ++j) {
        result_.pairs.push_back(test_pair(result_.order[i], result_.order[j]));
      }
    }
    adjust_by_holm(
        result_.pairs, [](const RankTest& pair) { return pair.p; },
        [](RankTest& pair) -> double& { return pair.p_holm; });
  }

  void test_duels() {
    for (Duel& duel : result_.duels) {
      duel.ranks = test_pair(duel.ranks.first, duel.ranks.second);
      duel.signed_rank = signed_rank(merits_[duel.ranks.first], merits_[duel.ranks.second]);
    }
    adjust_by_holm(
        result_.duels, [](const Duel& duel) { return duel.ranks.p; },
        [](Duel& duel) -> double& { return duel.ranks.p_holm; });
    adjust_by_holm(
        result_.duels, [](const Duel& duel) { return duel.signed_rank.p; },
        [](Duel& duel) -> double& { return duel.signed_rank_p_holm; });
  }

  void weigh_duels() {
    constexpr std::size_t kUsualWork = 20'000'000;
    constexpr std::size_t kMostPairs = 200'000;
    const std::size_t pairs = result_.duels.size() * (result_.blocks.size() + 1);
    if (pairs > kMostPairs) return;
    std::vector<std::vector<double>> differences;
    for (const Duel& duel : result_.duels) {
      std::ranges::transform(merits_[duel.ranks.first], merits_[duel.ranks.second],
                             std::back_inserter(differences.emplace_back()), percent_difference);
    }
    result_.rope = settings_.rope;
    result_.posterior_samples = std::clamp(kUsualWork / pairs, kLeastPosteriorSamples, kMostPosteriorSamples);
    result_.odds =
        bayesian_signed_rank(differences, settings_.rope, result_.posterior_samples, settings_.seed);
    // Two infinite means may hide any difference, so they are no evidence of equivalence.
    for (std::size_t d = 0; d < result_.duels.size(); ++d) {
      const RankTest& pair = result_.duels[d].ranks;
      for (std::size_t block = 0; block < result_.blocks.size(); ++block) {
        const double merit = merits_[pair.first][block];
        if (std::isinf(merit) && merit == merits_[pair.second][block]) result_.odds[d] = {NAN, NAN, NAN};
      }
    }
  }

  std::vector<RunTest> test_instance(std::size_t instance) const {
    std::vector<RunTest> tests;
    tests.reserve(result_.duels.size());
    const std::vector<double>& control = scores_.at(instance, result_.control);
    for (const Duel& duel : result_.duels) {
      const std::vector<double>& rival = scores_.at(instance, duel.ranks.second);
      tests.push_back(
          {scores_.better == Better::higher ? rank_sum(control, rival) : rank_sum(rival, control)});
    }
    adjust_by_holm(
        tests, [](const RunTest& run) { return run.test.p; },
        [](RunTest& run) -> double& { return run.p_holm; });
    for (RunTest& run : tests) {
      if (run.p_holm < settings_.alpha) run.outcome = run.test.a12 > 0.5 ? 1 : -1;
    }
    return tests;
  }

  void test_runs() {
    for (const std::size_t instance : result_.blocks) result_.run_tests.push_back(test_instance(instance));
    std::vector<double> effects(result_.blocks.size());
    for (std::size_t d = 0; d < result_.duels.size(); ++d) {
      for (std::size_t block = 0; block < effects.size(); ++block) {
        result_.duels[d].runs.add(result_.run_tests[block][d].outcome);
        effects[block] = result_.run_tests[block][d].test.a12;
      }
      result_.duels[d].mean_a12 = mean(effects);
    }
  }

  const Scores& scores_;
  const ComparisonSettings& settings_;
  std::size_t count_;
  BlockRanks sums_;
  std::vector<std::vector<double>>
      merits_;  ///< Means by algorithm and block, signed so that higher is better.
  Comparison result_;
};

}  // namespace

Comparison compare(const Scores& scores, const ComparisonSettings& settings) {
  return Comparer(scores, settings).run();
}

}  // namespace knaplab::stats
