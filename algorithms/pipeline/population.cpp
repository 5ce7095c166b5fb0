// Each individual has a position, its bits and a score. An accepted candidate is swapped into its place, so a
// turn allocates and copies nothing. With `update: generation` it waits beside that place until the pass
// ends.

#include <algorithm>
#include <stdexcept>

#include "knaplab/algorithms/permute.hpp"
#include "knaplab/algorithms/pipeline/generations.hpp"

namespace knaplab {
namespace {

/// Individuals outside the population.
struct Individuals {
  std::vector<Vector> positions;
  std::vector<Bits> packings;
  std::vector<double> scores;

  void make_room(std::size_t count, const Solution& like) {
    if (count <= scores.size()) return;
    positions.resize(count, like.position);
    packings.resize(count, like.bits);
    scores.resize(count);
  }
};

class Population final : public Generations {
 public:
  Population(const Algorithm& algorithm, Evaluator& evaluator)
      : Generations(algorithm, evaluator, false),
        has_bits_(has_bits(evaluator.problem().traits())),
        packings_(search_.population(), bits()),
        leader_bits_(bits()),
        next_leader_(maker_.candidate) {
    if (update() != Update::generation) return;
    waiting_.make_room(search_.population(), maker_.candidate);
    is_waiting_.resize(search_.population());
  }

 private:
  Bits& bits() { return maker_.candidate.bits; }
  const Bits& candidate_bits() const override { return maker_.candidate.bits; }
  bool waits(std::size_t place) const { return holding_ == Update::generation && is_waiting_[place]; }

  void start() override {
    for (std::size_t i = 0; i < search_.population() && !finished(); ++i)
      accept(i, score_candidate(i, maker_.draw_first(i, packings_[i], leader_bits_)));
  }

  void give_each_a_turn() override {
    for (std::size_t i = 0; i < search_.population() && !finished(); ++i) {
      rule_->propose(search_, i, candidate());
      const double score = evaluate(i);
      if (wins({}, score, i)) accept(i, score);
    }
  }

  void show_what_was_held() override {
    if (record_ > search_.best_score) {
      search_.best_score = record_;
      std::swap(search_.best, next_leader_.position);
      std::swap(leader_bits_, next_leader_.bits);
    }
    for (std::size_t i = 0; i < search_.population(); ++i) {
      if (!waits(i)) continue;
      is_waiting_[i] = false;
      search_.scores[i] = waiting_.scores[i];
      std::swap(search_.positions[i], waiting_.positions[i]);
      std::swap(packings_[i], waiting_.packings[i]);
    }
  }

  double evaluate(std::size_t mover) override {
    maker_.finish(mover, packings_[mover], leader_bits_);
    return score_candidate(mover, algorithm_.keep);
  }

  double evaluate_flips(std::span<const std::uint32_t> /*flips*/) override {
    throw std::logic_error("only a search that walks gives its candidates as flips");
  }

  double score_candidate(std::size_t mover, Form keep) {
    const double score = counted(evaluator_.score(candidate(), bits()));
    if (keep == Form::bits) search_.kernels.unpack(bits(), candidate());
    if (score > record_) note_record(score);
    rule_->observe(mover, candidate(), score);
    return score;
  }

  void note_record(double score) {
    record_ = score;
    if (holding_ != Update::immediate) return copy_as_leader(next_leader_.position, next_leader_.bits);
    search_.best_score = score;
    copy_as_leader(search_.best, leader_bits_);
  }

  void copy_as_leader(Vector& position, Bits& packing) {
    packing = bits();
    position = candidate();
    if (has_bits_ && algorithm_.leader == Form::bits) search_.kernels.unpack(packing, position);
  }

  bool wins(std::optional<Acceptance> given, double score, std::size_t place) const override {
    const Acceptance rule = given.value_or(algorithm_.rule.accept);
    if (rule == Acceptance::distinct) return !repeats_an_individual(score);
    return beats(rule, score, waits(place) ? waiting_.scores[place] : search_.scores[place]);
  }

  bool repeats_an_individual(double score) const {
    const Solution& tried = maker_.candidate;
    const auto is_tried = [&](double held, const Vector& position, const Bits& packing) {
      if (held != score) return false;
      if (has_bits_) return packing == tried.bits;
      return std::equal(position.data(), position.data() + search_.dimension, tried.position.data());
    };
    for (std::size_t i = 0; i < search_.population(); ++i) {
      const bool repeats = waits(i)
                               ? is_tried(waiting_.scores[i], waiting_.positions[i], waiting_.packings[i])
                               : is_tried(search_.scores[i], search_.positions[i], packings_[i]);
      if (repeats) return true;
    }
    return false;
  }

  void accept(std::size_t place, double score) override {
    if (holding_ == Update::generation) {
      is_waiting_[place] = true;
      waiting_.scores[place] = score;
      std::swap(waiting_.positions[place], candidate());
      std::swap(waiting_.packings[place], bits());
      return;
    }
    search_.scores[place] = score;
    std::swap(search_.positions[place], candidate());
    std::swap(packings_[place], bits());
  }

  void renumber(std::span<const std::size_t> order) override {
    scratch_.make_room(order.size(), Solution{Bits()});
    permute(search_.positions, order, scratch_.positions);
    permute(search_.scores, order, scratch_.scores);
    permute(packings_, order, scratch_.packings);
  }

  void set_aside(std::size_t place, std::size_t spare) override {
    spares_.make_room(spare + 1, maker_.candidate);
    spares_.positions[spare] = search_.positions[place];
    spares_.packings[spare] = packings_[place];
    spares_.scores[spare] = search_.scores[place];
  }

  void bring_back(std::size_t spare, std::size_t place) override {
    search_.positions[place] = spares_.positions[spare];
    packings_[place] = spares_.packings[spare];
    search_.scores[place] = spares_.scores[spare];
  }

  bool has_bits_;
  std::vector<Bits> packings_;  ///< Beside the search's positions.
  Bits leader_bits_;
  Solution next_leader_;  ///< Of the record, while that is held back.
  Individuals waiting_;   ///< By place.
  std::vector<bool> is_waiting_;
  Individuals spares_;
  Individuals scratch_;
};

}  // namespace

void run_population(const Algorithm& algorithm, Evaluator& evaluator) {
  Population(algorithm, evaluator).run();
}

}  // namespace knaplab
