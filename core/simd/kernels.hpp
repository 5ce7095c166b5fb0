#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "knaplab/core/bits.hpp"
#include "knaplab/core/problem.hpp"
#include "knaplab/core/simd/target.hpp"

namespace knaplab {

/// Eight xoshiro256++ generators that always advance together, however many fit in a CPU vector.
struct alignas(64) RandomLanes {
  static constexpr std::size_t kCount = 8;
  std::array<std::array<std::uint64_t, kCount>, 4> state{};
};

/// The shape of Lévy numbers by Mantegna's method: scale · g / |g'|^exponent.
struct LevyShape {
  float scale = 0;
  float exponent = 0;
};

/// The vector routines of one SimdTarget. Every array holds whole blocks (see kBlock).
struct Kernels {
  /// Uniform in (0, 1), with 52 random bits.
  void (*fill_uniform)(RandomLanes&, std::span<double>);
  /// Uniform in (0, 1), with 23 random bits: enough to compare with a probability, at twice the speed.
  void (*fill_thresholds)(RandomLanes&, std::span<float>);
  /// Normal and Lévy numbers have single precision; a normal one is within ±5.8.
  void (*fill_normal)(RandomLanes&, std::span<double>);
  void (*fill_levy)(RandomLanes&, LevyShape, std::span<double>);

  /// Sets each bit whose threshold is at most `probability`, and clears the others.
  void (*pack_at_most)(const float* thresholds, float probability, Bits&);
  /// Writes the bits as 0.0 and 1.0.
  void (*unpack)(const Bits&, std::span<double>);
  /// The sum of each array over the set bits.
  std::array<std::int64_t, 2> (*sum_packed)(const Bits&, const std::int64_t*, const std::int64_t*);

  /// NaN is in no range.
  bool (*all_within)(std::span<const double>, Range);
  void (*clamp)(std::span<double>, Range);

  /// Unlike the C library's, these give the same bits on every CPU.
  double (*exp)(double);
  double (*sin)(double);
  double (*cos)(double);

  /// Bit j says whether value j is outside the range, for up to 64 padded values.
  std::uint64_t (*outside)(std::span<const double>, Range);

  SimdTarget target = SimdTarget::portable;

  /// The same as all_within() the finite numbers, and quicker.
  bool (*all_finite)(std::span<const double>);
  /// fill_uniform() times a power of two, which costs nothing more.
  void (*fill_scaled_uniform)(RandomLanes&, double power_of_two, std::span<double>);
  double (*log)(double);  ///< As `exp`.
};

const Kernels& kernels_for(SimdTarget target);

}  // namespace knaplab
