// Data for the CEC functions from a seed. Stored runs depend on every draw and its order.
#include <fmt/format.h>

#include <cmath>
#include <numbers>
#include <numeric>

#include "knaplab/core/hash.hpp"
#include "knaplab/core/random.hpp"
#include "knaplab/problems/suites/cec_data.hpp"

namespace knaplab::suites {
namespace {

/// By Box and Muller's method.
double draw_normal(Random& random) {
  const Kernels& math = kernels_for(SimdTarget::portable);
  const double radius = std::sqrt(-2 * math.log(random.uniform()));
  return radius * math.cos(2 * std::numbers::pi * random.uniform());
}

double dot_product(std::span<const double> first, std::span<const double> second) {
  return std::inner_product(first.begin(), first.end(), second.begin(), 0.0);
}

/// Normal rows, made orthonormal one by one (Gram and Schmidt), are uniform among the orthogonal matrices.
void draw_rotation(Random& random, std::span<double> matrix, std::size_t size) {
  for (std::size_t i = 0; i < size; ++i) {
    const std::span<double> row = matrix.subspan(i * size, size);
    for (double& entry : row) entry = draw_normal(random);
    // The second pass removes what rounding left of the earlier rows.
    for (int pass = 0; pass < 2; ++pass) {
      for (std::size_t k = 0; k < i; ++k) {
        const std::span<const double> earlier = matrix.subspan(k * size, size);
        const double overlap = dot_product(row, earlier);
        for (std::size_t j = 0; j < size; ++j) row[j] -= overlap * earlier[j];
      }
    }
    const double length = std::sqrt(dot_product(row, row));
    for (double& entry : row) entry /= length;
  }
}

void draw_shuffle(Random& random, std::span<double> shuffle) {
  std::iota(shuffle.begin(), shuffle.end(), 1.0);
  for (std::size_t left = shuffle.size(); left > 1; --left)
    std::swap(shuffle[left - 1], shuffle[random.below(left)]);
}

}  // namespace

CecData generate_cec_data(const CecCase& which, std::uint64_t seed) {
  const CecFunction& function = which.function();
  const std::size_t size = which.dimension;
  const std::size_t parts = function.parts.size();
  Random random(digest64(fmt::format("{} {} {} {}", which.suite->year, which.number, size, seed)));
  CecData data;
  data.shifts.resize(parts * size);
  if (function.is_rotated()) data.matrices.resize(parts * size * size);
  if (function.is_shuffled()) data.shuffles.resize(parts * size);
  for (double& shift : data.shifts) shift = 80 * (2 * random.uniform() - 1);
  for (std::size_t start = 0; start < data.matrices.size(); start += size * size)
    draw_rotation(random, std::span(data.matrices).subspan(start, size * size), size);
  for (std::size_t start = 0; start < data.shuffles.size(); start += size)
    draw_shuffle(random, std::span(data.shuffles).subspan(start, size));
  return data;
}

}  // namespace knaplab::suites
