#include "knaplab/experiments/tuning/racing.hpp"

#include <cmath>
#include <numeric>
#include <utility>

namespace knaplab::tuning {

namespace {

constexpr std::size_t kBlocksBeforeTest = 5;
constexpr std::size_t kMostQuietSteps = 2;
constexpr double kRaceAlpha = 0.05;
constexpr int kTriesPerNewcomer = 20;

}  // namespace

Racing::Racing(std::vector<Dimension> dimensions, Point start, std::int64_t budget, std::uint64_t seed,
               Admit admit)
    : dimensions_(std::move(dimensions)),
      random_(seed),
      admit_(std::move(admit)),
      left_(budget),
      kept_for_final_(budget / 10),
      usual_count_(1 + std::bit_width(dimensions_.size())),
      candidates_{{first_sample(dimensions_, std::move(start))}} {}

const std::vector<Trial>& Racing::next() {
  trials_.clear();
  while (left_ > 0 && trials_.empty()) {
    if (!is_running_) start_race();
    plan_step();
    if (trials_.empty()) judge_step();
  }
  return trials_;
}

void Racing::tell(std::span<const double> costs) {
  for (std::size_t k = 0; k < trials_.size(); ++k)
    candidates_[trials_[k].candidate].costs[trials_[k].block] = costs[k];
  left_ -= std::ssize(trials_);
  judge_step();
}

void Racing::start_race() {
  const std::int64_t spare = std::max<std::int64_t>(left_ - kept_for_final_, 0);
  const auto known = static_cast<std::int64_t>(blocks_);
  const auto each = std::max(
      static_cast<std::int64_t>(kBlocksBeforeTest + std::min<std::size_t>(races_ + 1, 5)), known + 1);
  const auto planned = static_cast<std::int64_t>(usual_count_ - std::min(races_, usual_count_ - 1));
  // A small budget makes fewer races, and not tiny ones.
  const std::int64_t share =
      std::min(spare, std::max(spare / planned, each * static_cast<std::int64_t>(2 * usual_count_)));
  const std::int64_t elites = std::ssize(alive_);
  first_newcomer_ = races_ == 0 ? 0 : candidates_.size();
  add_newcomers(std::max<std::int64_t>((share + elites * known) / each - elites, races_ == 0 ? 1 : 0));
  is_final_ = std::ssize(alive_) == elites;
  ends_at_ = left_ - share;
  order_.assign(1, blocks_);
  for (std::size_t block = 0; block < blocks_; ++block) {
    order_.push_back(block);
    std::swap(order_.back(), order_[1 + random_.below(block + 1)]);
  }
  protected_steps_ = ++blocks_;
  steps_ = quiet_steps_ = 0;
  is_running_ = true;
  ++races_;
}

void Racing::add_newcomers(std::size_t count) {
  const std::size_t elites = alive_.size();
  const double progress =
      static_cast<double>(std::min(races_, usual_count_ - 1)) / static_cast<double>(usual_count_);
  for (std::size_t k = 0; k < elites && races_ > 0 && count > 0; ++k)
    narrow(candidates_[alive_[k]].sample, dimensions_, count, progress);
  const auto draw = [&](bool anywhere) {
    if (anywhere) return first_sample(dimensions_, uniform_point(dimensions_, random_));
    std::size_t parent = 0;  // The best has `elites` times the chance of the last.
    for (std::size_t rest = random_.below(elites * (elites + 1) / 2); rest >= elites - parent; ++parent)
      rest -= elites - parent;
    return offspring(candidates_[alive_[parent]].sample, dimensions_, random_);
  };
  // Where the neighbourhood is used up, the search starts afresh; where the whole space is, it stops.
  for (int failures = 0; alive_.size() < elites + count && failures < 10 * kTriesPerNewcomer;) {
    Sample sample = draw(races_ == 0 || failures >= kTriesPerNewcomer);
    failures = admit_(sample.point) ? 0 : failures + 1;
    if (failures > 0) continue;
    alive_.push_back(candidates_.size());
    candidates_.push_back({std::move(sample)});
  }
}

std::int64_t Racing::runs_to_catch_up(std::size_t candidate) const {
  return std::ssize(order_) - std::ssize(candidates_[candidate].costs);
}

/// The worst give way if the budget cannot bring the best through all blocks that the elites have seen.
void Racing::plan_step() {
  const std::size_t width =
      is_final_ && steps_ >= order_.size()
          ? std::max<std::size_t>(1, std::min(steps_ / 8, static_cast<std::size_t>(left_) / alive_.size()))
          : 1;
  while (order_.size() < steps_ + width) order_.push_back(blocks_++);
  std::int64_t room = left_;
  bool has_challenger = false;
  std::vector<std::size_t> kept;
  for (const std::size_t candidate : alive_) {
    const std::int64_t behind = runs_to_catch_up(candidate);
    const std::int64_t needed = has_challenger ? std::min(behind, static_cast<std::int64_t>(width)) : behind;
    if (needed > room && !kept.empty()) continue;
    room -= needed;
    has_challenger |= candidate >= first_newcomer_;
    kept.push_back(candidate);
    for (const std::size_t block : std::span(order_).subspan(steps_, width)) {
      if (!candidates_[candidate].costs.contains(block)) trials_.push_back({candidate, block});
    }
  }
  alive_ = std::move(kept);
  steps_ += width;
}

stats::BlockRanks Racing::ranks() const {
  stats::BlockRanks sums(alive_.size());
  std::vector<double> row(alive_.size());
  for (const std::size_t block : std::span(order_).first(steps_)) {
    for (std::size_t k = 0; k < alive_.size(); ++k) row[k] = candidates_[alive_[k]].costs.at(block);
    sums.add(stats::rank(row, stats::Better::lower));
  }
  return sums;
}

void Racing::judge_step() {
  const stats::BlockRanks sums = ranks();
  const bool tests = steps_ >= kBlocksBeforeTest && alive_.size() > 1;
  const std::vector<bool> worse =
      tests ? stats::outranked(sums, kRaceAlpha) : std::vector<bool>(alive_.size());
  std::vector<std::tuple<double, std::size_t, bool>> standings;  // Ties go to the older candidate.
  standings.reserve(alive_.size());
  for (std::size_t k = 0; k < alive_.size(); ++k) standings.emplace_back(sums.sums()[k], alive_[k], worse[k]);
  std::ranges::sort(standings);
  alive_.clear();
  for (const auto& [sum, candidate, is_worse] : standings) {
    const bool is_safe =
        (candidate < first_newcomer_ && steps_ < protected_steps_) || (is_final_ && alive_.size() < 2);
    if (!is_worse || is_safe) alive_.push_back(candidate);
  }
  if (is_final_ || steps_ < std::max(protected_steps_, kBlocksBeforeTest)) return;
  quiet_steps_ = alive_.size() == standings.size() ? quiet_steps_ + 1 : 0;
  if (alive_.size() > usual_count_ && quiet_steps_ < kMostQuietSteps &&
      left_ - std::ssize(alive_) >= ends_at_)
    return;
  alive_.resize(std::min(alive_.size(), usual_count_));
  is_running_ = false;
}

}  // namespace knaplab::tuning
