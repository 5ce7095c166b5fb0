#pragma once

#include <span>
#include <vector>

#include "knaplab/core/simd/kernels.hpp"
#include "knaplab/core/vector.hpp"

// A suite's function as the kernels see it, with all that does not depend on the point worked out ahead.
// A component shifts, scales and rotates the point, cuts it into pieces, and adds up a basic function of
// each. A hybrid function is a component with several pieces, and a composition blends several components.
namespace knaplab::suites {

// The kernels keep their vectors on the stack.
inline constexpr std::size_t kMaxCecDimension = 100;
inline constexpr std::size_t kMaxClassicalDimension = 10'000;
inline constexpr std::size_t kMaxComponents = 8;

enum class Basic {
  ackley,
  bent_cigar,
  different_powers,
  discus,
  elliptic,
  expanded_schaffer_f6,
  griewank,
  griewank_rosenbrock,
  happycat,
  hgbat,
  katsuura,
  levy,
  lunacek,
  modified_schwefel,
  penalised_1,
  penalised_2,
  quartic,
  rastrigin,
  rosenbrock,
  schaffer_f7,
  schwefel_1_2,
  schwefel_2_21,
  schwefel_2_22,
  schwefel_2_26,
  sphere,
  weierstrass,
  zakharov
};

/// A basic function of `size` coordinates from `start` on, each times its scale plus `offset`.
struct Piece {
  Basic basic = Basic::sphere;
  std::size_t start = 0;
  std::size_t size = 0;
  Vector scales;
  double offset = 0;
  Vector constants;  ///< The elliptic function's weights, or Katsuura's exponent.
};

struct Component {
  Vector shift;
  Vector scales;
  /// The matrix, a padded column after the other, with a hybrid's shuffle in the order of its rows. Empty if
  /// nothing is rotated.
  Vector columns;
  std::vector<Piece> pieces;
  double sigma = 1;  ///< These three count in a composition only: its reach, its factor, and what is added.
  double lambda = 1;
  double bias = 0;
};

/// The suites' routines for one SimdTarget. All give the same bits, allocate nothing, and take `x` unpadded.
struct SuiteKernels {
  /// The value of one component, or the composition of several, in at most kMaxCecDimension coordinates.
  double (*landscape)(std::span<const Component>, std::span<const double> x);
  /// A basic function of x - shift, in at most kMaxClassicalDimension coordinates. It must need no constants.
  double (*shifted)(Basic, const Vector& shift, std::span<const double> x);
};

const SuiteKernels& suite_kernels(const Kernels& kernels);

}  // namespace knaplab::suites
