// The wrappers around the basic functions: shift, rotation, the pieces of a hybrid, and composition.
#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <numbers>

#include "knaplab/problems/suites/landscape.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "knaplab/problems/suites/landscape_targets.cpp"
#include "knaplab/core/simd/each_target-inl.hpp"

HWY_BEFORE_NAMESPACE();
#include "knaplab/core/simd/lanes-inl.hpp"
#include "knaplab/core/simd/math-inl.hpp"
#include "knaplab/problems/suites/sums-inl.hpp"

#include "knaplab/problems/suites/basic-inl.hpp"

namespace knaplab::HWY_NAMESPACE {
namespace {

using suites::Component;

/// Room for that many coordinates, and for the vector past their end that may be read.
template <std::size_t kMost>
struct alignas(64) Coordinates {
  double values[padded(kMost) + kBlock];

  /// Takes `size` coordinates from `from(j)`, and gives the rest of that room a value.
  template <class From>
  HWY_INLINE void fill(std::size_t size, From from) {
    std::size_t j = 0;
    for (; j < size; j += Real::kCount) from(j).store(values + j);
    Real(0.0).store(values + j);
  }
  HWY_INLINE Real at(std::size_t j) const { return Real::load(values + j); }
};

using CecCoordinates = Coordinates<suites::kMaxCecDimension>;

/// The coordinates from index j on, with zeros for those that `x` lacks.
HWY_INLINE Real load_unpadded(std::span<const double> x, std::size_t j) {
  if (j + Real::kCount <= x.size()) return Real::load(&x[j]);
  Real rest = 0.0;
  for (std::size_t k = j; k < x.size(); ++k)
    rest = select(basic::ordinals(0) == static_cast<double>(static_cast<int>(k - j + 1)), x[k], rest);
  return rest;
}

/// Each lane adds up its own row from left to right, so the width plays no part.
void rotate(const Vector& columns, const CecCoordinates& point, std::size_t size, CecCoordinates& rotated) {
  constexpr std::size_t kVectors = kBlock / Real::kCount;
  const std::size_t rows = padded(size);
  for (std::size_t row = 0; row < rows; row += kBlock) {
    Real::Raw sums[kVectors];
    for (auto& sum : sums) sum = Real(0.0).raw;
    const double* column = columns.data() + row;
    for (std::size_t j = 0; j < size; ++j, column += rows) {
      const Real coordinate = point.values[j];
      for (std::size_t k = 0; k < kVectors; ++k)
        sums[k] = (Real(sums[k]) + coordinate * Real::load(column + k * Real::kCount)).raw;
    }
    for (std::size_t k = 0; k < kVectors; ++k) Real(sums[k]).store(rotated.values + row + k * Real::kCount);
  }
  Real(0.0).store(rotated.values + rows);
}

double component_value(const Component& component, const CecCoordinates& x, std::size_t size) {
  CecCoordinates shifted;
  shifted.fill(size, [&](std::size_t j) {
    return (x.at(j) - Real::load(&component.shift[j])) * Real::load(&component.scales[j]);
  });
  CecCoordinates rotated;
  if (!component.columns.empty()) rotate(component.columns, shifted, size, rotated);
  const CecCoordinates& whole = component.columns.empty() ? shifted : rotated;

  double sum = 0;
  CecCoordinates z;
  const double* unrotated = component.pieces.size() == 1 ? shifted.values : z.values;
  for (const suites::Piece& piece : component.pieces) {
    z.fill(piece.size, [&](std::size_t j) {
      return whole.at(piece.start + j) * Real::load(&piece.scales[j]) + piece.offset;
    });
    z.values[piece.size] = z.values[0];
    sum += basic::function_of(piece.basic)({z.values, piece.size, unrotated, piece.constants.data()});
  }
  return sum;
}

/// A mean of the components, in which each weighs more the nearer the point is to its shift.
double composition_value(std::span<const Component> components, const CecCoordinates& x, std::size_t size) {
  using Numbers = std::array<double, suites::kMaxComponents>;
  Numbers squared_distances{};
  Numbers exponents{};
  for (std::size_t k = 0; k < components.size(); ++k) {
    const double* shift = components[k].shift.data();
    squared_distances[k] =
        sum_over(size, [&](std::size_t j) { return basic::square(x.at(j) - Real::load(shift + j)); });
    exponents[k] =
        -squared_distances[k] / (2 * static_cast<double>(size) * basic::square(components[k].sigma));
  }
  Numbers values{};
  for (std::size_t k = 0; k < components.size(); ++k)
    values[k] = components[k].lambda * component_value(components[k], x, size) + components[k].bias;

  Numbers weights{};
  for (std::size_t k = 0; k < components.size(); k += Real::kCount) {
    // The organisers' √(1/d) overflows within 1e-154 of a shift, and some shifts are the origin.
    const Real squared = Real::load(&squared_distances[k]);
    select(squared == 0, 1e99, exp(Real::load(&exponents[k])) / sqrt(squared)).store(&weights[k]);
  }
  double total = 0;
  for (std::size_t k = 0; k < components.size(); ++k) total += weights[k];
  if (total == 0) {
    weights.fill(1);
    total = static_cast<double>(components.size());
  }
  double mean = 0;
  for (std::size_t k = 0; k < components.size(); ++k) mean += weights[k] / total * values[k];
  return mean;
}

double landscape_value(std::span<const Component> components, std::span<const double> position) {
  CecCoordinates x;
  x.fill(position.size(), [&](std::size_t j) { return load_unpadded(position, j); });
  if (components.size() == 1) return component_value(components[0], x, position.size());
  return composition_value(components, x, position.size());
}

double shifted_value(suites::Basic name, const Vector& shift, std::span<const double> x) {
  Coordinates<suites::kMaxClassicalDimension> z;
  z.fill(x.size(), [&](std::size_t j) { return load_unpadded(x, j) - Real::load(&shift[j]); });
  z.values[x.size()] = z.values[0];
  return basic::function_of(name)({z.values, x.size(), z.values, nullptr});
}

const suites::SuiteKernels& own_suite_kernels() {
  static constexpr suites::SuiteKernels kKernels{.landscape = landscape_value, .shifted = shifted_value};
  return kKernels;
}

}  // namespace
}  // namespace knaplab::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
const knaplab::suites::SuiteKernels& knaplab::suites::suite_kernels(const Kernels& kernels) {
  return KNAPLAB_FOR_TARGET(kernels.target, own_suite_kernels);
}
#endif
