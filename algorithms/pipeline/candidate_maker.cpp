#include "knaplab/algorithms/pipeline/candidate_maker.hpp"

namespace knaplab {

CandidateMaker::CandidateMaker(const Algorithm& algorithm, Search& search, const ProblemTraits& traits)
    : candidate{Bits(has_bits(traits) ? search.dimension : 0), search.new_vector()},
      algorithm_(algorithm),
      search_(search),
      init_(has_bits(traits) || algorithm.init == Init::formula ? algorithm.init : Init::uniform),
      mask_(candidate.bits),
      thresholds_(padded(candidate.bits.size())) {
  if (init_ == Init::formula) init_machine_.emplace(algorithm.init_formula.program, search);
  if (has_bits(traits)) binariser_.emplace(algorithm, search);
}

Form CandidateMaker::draw_first(std::size_t i, const Bits& own, const Bits& leader) {
  Vector& v = candidate.position;
  if (init_machine_) {
    init_machine_->bind_result(0, v);
    init_machine_->run(search_, i);
    search_.non_finite += search_.redraw_outside(v, kFinite) ? 1 : 0;
    search_.positions[i] = v;
    bound_and_binarise(i, own, leader);
    return algorithm_.keep;
  }
  search_.positions[i] = search_.new_vector();
  Bits& bits = candidate.bits;
  bits.clear();
  if (init_ == Init::empty) return Form::bits;
  search_.random.fill_uniform(v);
  for (std::size_t j = 0; j < bits.size(); ++j) bits.flip_if(j, v[j] > 0.5);
  if (init_ == Init::binary) return Form::bits;
  for (double& u : v) u = search_.range.low + u * (search_.range.high - search_.range.low);
  return algorithm_.keep;
}

void CandidateMaker::finish(std::size_t mover, const Bits& own, const Bits& leader) {
  bound_and_binarise(mover, own, leader);
  if (algorithm_.operators.empty()) return;
  OperatorContext context{search_, leader, thresholds_, mask_};
  apply_operators(algorithm_.operators, candidate.bits, context);
}

void CandidateMaker::bound_and_binarise(std::size_t mover, const Bits& own, const Bits& leader) {
  Vector& v = candidate.position;
  if (binariser_ && binariser_->binarise_if_finite(search_, v, candidate.bits)) return;
  search_.redraw_outside(v, search_.bounds_rule == BoundsRule::redraw ? search_.range : kFinite);
  if (search_.bounds_rule == BoundsRule::clamp) search_.kernels.clamp(v, search_.range);
  if (binariser_) binariser_->binarise(search_, mover, v, own, candidate.bits, &leader);
}

}  // namespace knaplab
