#include "knaplab/algorithms/run.hpp"

#include <fmt/format.h>
#include <utility>
#include "knaplab/algorithms/binariser.hpp"
#include "knaplab/algorithms/evaluator.hpp"
#include "knaplab/algorithms/formula/script.hpp"
#include "knaplab/algorithms/permute.hpp"
#include "knaplab/algorithms/walk.hpp"
#include "knaplab/core/error.hpp"

namespace knaplab {
namespace {

Search new_search(const Algorithm& algorithm, const Problem& problem, const RunSettings& settings) {
  const ProblemTraits traits = problem.traits();
  const Kernels& kernels = kernels_for(settings.simd);
  const auto population = static_cast<std::size_t>(settings.population);
  return {.random = RandomStream(settings.seed, kernels),
          .simd = settings.simd,
          .kernels = kernels,
          .dimension = traits.dimension,
          .bounds_rule = algorithm.bounds.rule_for(traits.domain),
          .range = algorithm.bounds.range_for(traits),
          .budget = settings.evaluations,
          .positions = std::vector<Vector>(population),
          .scores = std::vector<double>(population),
          .best = Vector(padded(traits.dimension)),
          .problem = &problem,
          .walks = can_walk(algorithm, traits, settings.population)};
}

/// Individuals outside the population.
struct Bench {
  std::vector<Vector> positions;
  std::vector<Bits> packings;
  std::vector<double> scores;

  void make_room(std::size_t count, const Vector& position, const Bits& packing) {
    if (count <= scores.size()) return;
    positions.resize(count, position);
    packings.resize(count, packing);
    scores.resize(count);
  }
};

/// The steps that every algorithm shares: start, then propose, bound, binarise, vary, score and accept.
class Pipeline final : Turns {
 public:
  Pipeline(const Algorithm& algorithm, const Problem& problem, const RunSettings& settings)
      : algorithm_(algorithm),
        binary_(problem.traits().domain == Domain::binary),
        search_(new_search(algorithm, problem, settings)),
        evaluator_(algorithm, problem, settings),
        rule_(algorithm.rule.create(algorithm.parameters, search_)),
        v_(search_.new_vector()),
        bits_(binary_ ? search_.dimension : 0),
        best_bits_(bits_),
        mask_(bits_),
        packings_(search_.population(), bits_),
        thresholds_(padded(bits_.size())),
        next_best_(v_),
        next_best_bits_(bits_) {
    if (binary_) binariser_.emplace(algorithm, search_);
    if (algorithm.rule.update != Update::generation) return;
    waiting_.make_room(search_.population(), v_, bits_);
    is_waiting_.resize(search_.population());
  }

  std::optional<RunResult> run() {
    start();
    if (search_.walks && !finished()) walk_.emplace(*search_.problem, packings_[0], search_.kernels);
    while (!finished()) {
      ++search_.generation;
      rule_->begin_generation(search_, *this);
      for (search_.phase = 0; search_.phase < algorithm_.rule.phases && !finished(); ++search_.phase) pass();
      if (finished()) break;
      rule_->end_generation(search_, *this);
      skip();
    }
    return evaluator_.result(search_);
  }

 private:
  void start() {
    const Init init = binary_ || algorithm_.init == Init::formula ? algorithm_.init : Init::uniform;
    std::optional<formula::Machine> machine;
    if (init == Init::formula) machine.emplace(algorithm_.init_formula.program, search_);
    for (std::size_t i = 0; i < search_.population() && !finished(); ++i) {
      if (machine) {
        machine->bind_result(0, v_);
        machine->run(search_, i);
        search_.non_finite += search_.redraw_outside(v_, kFinite) ? 1 : 0;
        search_.positions[i] = v_;
        bound_and_binarise(i);
      } else {
        draw_first(init);
        search_.positions[i] = search_.new_vector();
      }
      accept(i, score_candidate(i, init == Init::uniform || machine ? algorithm_.keep : Form::bits));
    }
  }

  void draw_first(Init init) {
    bits_.clear();
    if (init != Init::empty) search_.random.fill_uniform(v_);
    for (std::size_t j = 0; j < bits_.size(); ++j) bits_.flip_if(j, v_[j] > 0.5);
    if (init != Init::uniform) return;
    for (double& u : v_) u = search_.range.low + u * (search_.range.high - search_.range.low);
  }

  void pass() {
    holding_ = algorithm_.rule.update;
    if (holding_ != Update::immediate) search_.held_progress = search_.progress();
    rule_->begin_pass(search_);
    if (!rule_->arrange_pass(search_, *this)) {
      for (std::size_t i = 0; i < search_.population() && !finished(); ++i) {
        rule_->propose(search_, i, v_);
        const double score = evaluate(i);
        if (wins({}, score, i)) accept(i, score);
      }
    }
    if (holding_ != Update::immediate) show_what_was_held();
  }

  void show_what_was_held() {
    search_.held_progress.reset();
    if (record_ > search_.best_score) {
      search_.best_score = record_;
      std::swap(search_.best, next_best_);
      std::swap(best_bits_, next_best_bits_);
    }
    for (std::size_t i = 0; i < search_.population() && holding_ == Update::generation; ++i) {
      if (!is_waiting_[i]) continue;
      is_waiting_[i] = false;
      search_.scores[i] = waiting_.scores[i];
      if (walk_) return walk_->move_to_held(search_.positions[i]);
      std::swap(search_.positions[i], waiting_.positions[i]);
      std::swap(packings_[i], waiting_.packings[i]);
    }
  }

  void bound_and_binarise(std::size_t mover) {
    if (binariser_ && binariser_->binarise_if_finite(search_, v_, bits_)) return;
    search_.redraw_outside(v_, search_.bounds_rule == BoundsRule::redraw ? search_.range : kFinite);
    if (search_.bounds_rule == BoundsRule::clamp) search_.kernels.clamp(v_, search_.range);
    if (binariser_) binariser_->binarise(search_, mover, v_, packings_[mover], bits_, &best_bits_);
  }

  double score_candidate(std::size_t mover, Form keep) {
    const double score = evaluator_.score(search_, v_, bits_);
    if (keep == Form::bits) search_.kernels.unpack(bits_, v_);
    if (score > record_) {
      const bool at_once = holding_ == Update::immediate;
      Vector& best = at_once ? search_.best : next_best_;
      record_ = score;
      if (at_once) search_.best_score = score;
      (at_once ? best_bits_ : next_best_bits_) = bits_;
      best = v_;
      if (binary_ && algorithm_.leader == Form::bits) search_.kernels.unpack(bits_, best);
    }
    rule_->observe(mover, v_, score);
    return score;
  }

  bool finished() const override { return evaluator_.finished(); }
  Update update() const override { return algorithm_.rule.update; }
  Vector& candidate() override { return v_; }
  const Bits& candidate_bits() const override { return walk_ ? walk_->candidate() : bits_; }

  double evaluate(std::size_t mover) override {
    bound_and_binarise(mover);
    if (!algorithm_.operators.empty()) {
      OperatorContext context{search_, best_bits_, thresholds_, mask_};
      apply_operators(algorithm_.operators, bits_, context);
    }
    return score_candidate(mover, algorithm_.keep);
  }

  double evaluate_flips(std::span<const std::uint32_t> flips) override {
    const double score = evaluator_.score(search_, *walk_, flips);
    record_ = std::max(record_, score);
    if (holding_ == Update::immediate) search_.best_score = record_;
    return score;
  }

  bool wins(std::optional<Acceptance> given, double score, std::size_t place) const override {
    const Acceptance rule = given.value_or(algorithm_.rule.accept);
    if (rule == Acceptance::distinct) return !repeats_an_individual(score);
    const double held =
        holding_ == Update::generation && is_waiting_[place] ? waiting_.scores[place] : search_.scores[place];
    return rule == Acceptance::better      ? score > held
           : rule == Acceptance::not_worse ? score >= held
                                           : rule == Acceptance::always;
  }

  bool repeats_an_individual(double score) const {
    const auto is_in = [&](const Vector& position, const Bits& packing) {
      return binary_ ? packing == bits_
                     : std::equal(v_.data(), v_.data() + search_.dimension, position.data());
    };
    for (std::size_t i = 0; i < search_.population(); ++i) {
      const bool waits = holding_ == Update::generation && is_waiting_[i];
      if (waits ? waiting_.scores[i] == score && is_in(waiting_.positions[i], waiting_.packings[i])
                : search_.scores[i] == score && is_in(search_.positions[i], packings_[i]))
        return true;
    }
    return false;
  }

  void accept(std::size_t place, double score) override {
    const bool waits = holding_ == Update::generation;
    if (waits) is_waiting_[place] = true;
    (waits ? waiting_.scores : search_.scores)[place] = score;
    if (walk_) return waits ? walk_->hold() : walk_->move(search_.positions[place]);
    std::swap((waits ? waiting_.positions : search_.positions)[place], v_);
    std::swap((waits ? waiting_.packings : packings_)[place], bits_);
  }

  void skip() override {
    if (std::exchange(evaluations_at_skip_, search_.evaluations) != search_.evaluations) {
      skips_ = 0;
      first_idle_generation_ = search_.generation;
    }
    if (++skips_ < kMostIdleTurns || search_.generation < first_idle_generation_ + 2) return;
    throw std::runtime_error(fmt::format(
        "the search has spent no evaluation since generation {}, in {} turns; see its `when` and `skip`",
        first_idle_generation_, skips_));
  }

  void renumber(std::span<const std::size_t> order) override {
    scratch_.make_room(order.size(), {}, Bits());
    permute(search_.positions, order, scratch_.positions);
    permute(search_.scores, order, scratch_.scores);
    permute(packings_, order, scratch_.packings);
  }

  void set_aside(std::size_t place, std::size_t spare) override {
    spares_.make_room(spare + 1, v_, bits_);
    spares_.positions[spare] = search_.positions[place];
    spares_.packings[spare] = packings_[place];
    spares_.scores[spare] = search_.scores[place];
  }

  void bring_back(std::size_t spare, std::size_t place) override {
    search_.positions[place] = spares_.positions[spare];
    packings_[place] = spares_.packings[spare];
    search_.scores[place] = spares_.scores[spare];
  }

  static constexpr std::int64_t kMostIdleTurns = 100'000;

  const Algorithm& algorithm_;
  bool binary_;
  Search search_;
  Evaluator evaluator_;
  std::unique_ptr<SearchRule> rule_;
  std::optional<Binariser> binariser_;
  std::optional<Walk> walk_;
  Vector v_;   ///< The candidate's position.
  Bits bits_;  ///< The candidate's packing.
  Bits best_bits_;
  Bits mask_;
  std::vector<Bits> packings_;
  AlignedVector<float> thresholds_;

  Update holding_ = Update::immediate;
  double record_ = -std::numeric_limits<double>::infinity();  ///< The best score, shown to the rule or not.
  Vector next_best_;
  Bits next_best_bits_;
  Bench waiting_;  ///< Accepted candidates, by place, until the pass ends.
  std::vector<bool> is_waiting_;
  Bench spares_;
  Bench scratch_;
  std::int64_t evaluations_at_skip_ = 0;
  std::int64_t skips_ = 0;
  std::int64_t first_idle_generation_ = 0;
};

}  // namespace

std::optional<RunResult> run_algorithm(const Algorithm& algorithm, const Problem& problem,
                                       const RunSettings& settings) {
  if (const auto rule =
          why_unusable(algorithm, problem.traits(), settings.population, settings.evaluations)) {
    throw InputError(*rule);
  }
  const std::unique_ptr<Problem> stand_in = problem.for_run_with(settings.seed);
  return Pipeline(algorithm, stand_in ? *stand_in : problem, settings).run();
}

std::int64_t run_memory_bytes(const Algorithm& algorithm, const ProblemTraits& traits,
                              std::int64_t population) {
  constexpr std::int64_t kPipelineVectors = 8;
  constexpr std::int64_t kVectorOverhead = 256;
  const auto numbers = static_cast<std::int64_t>(padded(traits.dimension));
  const std::int64_t copies = algorithm.rule.update == Update::generation ? 2 : 1;
  std::int64_t vectors = population * (copies + algorithm.rule.vectors_per_individual) +
                         algorithm.rule.shared_vectors + kPipelineVectors;
  for (const auto& program : {algorithm.transfer ? algorithm.transfer->program : nullptr,
                              algorithm.init_formula.program, algorithm.binarise_formula.program}) {
    if (program) vectors += static_cast<std::int64_t>(program->rows);
  }
  const std::int64_t of_script =
      algorithm.rule.script ? script_bytes(*algorithm.rule.script, traits.dimension, population) : 0;
  return vectors * (8 * numbers + kVectorOverhead) + copies * (population * numbers / 8 + of_script);
}

}  // namespace knaplab
