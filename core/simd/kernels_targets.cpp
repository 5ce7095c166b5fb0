#include <bit>
#include <limits>
#include <numbers>

#include "knaplab/core/simd/kernels.hpp"
#include "knaplab/core/vector.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "knaplab/core/simd/kernels_targets.cpp"
#include "knaplab/core/simd/each_target-inl.hpp"

HWY_BEFORE_NAMESPACE();
#include "knaplab/core/simd/lanes-inl.hpp"
#include "knaplab/core/simd/math-inl.hpp"
#include "knaplab/core/simd/random-inl.hpp"

namespace knaplab::HWY_NAMESPACE {
namespace {

void pack_at_most(const float* thresholds, float probability, Bits& bits) {
  pack_bits(bits, [=](std::size_t j) { return Single::load(thresholds + j) <= probability; });
}

void unpack(const Bits& bits, std::span<double> out) {
  visit_bits<double>(bits, [=](std::size_t j, Mask<double> set) { select(set, 1, 0).store(&out[j]); });
}

// Integer sums are exact, so their order may follow the vector width.
std::array<std::int64_t, 2> sum_packed(const Bits& bits, const std::int64_t* first,
                                       const std::int64_t* second) {
  using Whole = Lanes<std::int64_t>;
  Whole first_sum = 0;
  Whole second_sum = 0;
  visit_bits<std::int64_t>(bits, [&](std::size_t j, Mask<std::int64_t> set) {
    first_sum = first_sum + Whole(hn::IfThenElseZero(set.raw, Whole::load(first + j).raw));
    second_sum = second_sum + Whole(hn::IfThenElseZero(set.raw, Whole::load(second + j).raw));
  });
  return {hn::GetLane(hn::SumOfLanes(Whole::kTag, first_sum.raw)),
          hn::GetLane(hn::SumOfLanes(Whole::kTag, second_sum.raw))};
}

bool all_within(std::span<const double> values, Range range) {
  Real excess = 0.0;  // Gathering its bits is quicker than a chain of comparisons.
  for (std::size_t j = 0; j < values.size(); j += Real::kCount) {
    const Real x = Real::load(&values[j]);
    excess = excess | (x - at_least(at_most(x, range.high), range.low));
  }
  return all(excess == 0);
}

bool all_finite(std::span<const double> values) {
  FiniteCheck check;
  for (std::size_t j = 0; j < values.size(); j += kBlock) check.add_block(&values[j]);
  return check.passed();
}

std::uint64_t outside(std::span<const double> values, Range range) {
  std::uint64_t word = 0;
  for (std::size_t j = 0; j < values.size(); j += Real::kCount) {
    const Real x = Real::load(&values[j]);
    std::array<std::uint8_t, 8> bytes{};
    hn::StoreMaskBits(Real::kTag, hn::Not(hn::And((x >= range.low).raw, (x <= range.high).raw)),
                      bytes.data());
    word |= std::uint64_t{bytes[0]} << j;
  }
  return word;
}

void clamp(std::span<double> values, Range range) {
  transform(
      values, [=](Real x) { return at_least(at_most(x, range.high), range.low); }, values.data());
}

template <Real (*kFunction)(Real)>
double of_scalar(double x) {
  return kFunction(x).first();
}

const Kernels& kernels() {
  static constexpr Kernels kKernels{.fill_uniform = fill_uniform,
                                    .fill_thresholds = fill_thresholds,
                                    .fill_normal = fill_normal,
                                    .fill_levy = fill_levy,
                                    .pack_at_most = pack_at_most,
                                    .unpack = unpack,
                                    .sum_packed = sum_packed,
                                    .all_within = all_within,
                                    .clamp = clamp,
                                    .exp = of_scalar<exp>,
                                    .sin = of_scalar<sin>,
                                    .cos = of_scalar<cos>,
                                    .outside = outside,
                                    .target = HWY_TARGET == HWY_AVX3   ? SimdTarget::avx512
                                              : HWY_TARGET == HWY_AVX2 ? SimdTarget::avx2
                                              : HWY_TARGET == HWY_SSE4 ? SimdTarget::sse4
                                              : kNeon                  ? SimdTarget::neon
                                                                       : SimdTarget::portable,
                                    .all_finite = all_finite,
                                    .fill_scaled_uniform = fill_scaled_uniform,
                                    .log = of_scalar<log>};
  return kKernels;
}

}  // namespace
}  // namespace knaplab::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
const knaplab::Kernels& knaplab::kernels_for(SimdTarget target) {
  return KNAPLAB_FOR_TARGET(target, kernels);
}
#endif
