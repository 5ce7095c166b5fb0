// Joins a row of the tables and its data into the components that the kernels evaluate.
#include "knaplab/problems/suites/cec_problem.hpp"

#include <fmt/format.h>

#include <cmath>

#include "knaplab/core/hash.hpp"

namespace knaplab::suites {
namespace {

double portable_power(double base, double exponent) {
  const Kernels& math = kernels_for(SimdTarget::portable);
  return math.exp(exponent * math.log(base));
}

Vector constants_of(Basic basic, std::size_t size) {
  const auto n = static_cast<double>(size);
  if (basic == Basic::katsuura) return Vector{10 / portable_power(n, 1.2)};
  if (basic != Basic::elliptic) return {};
  Vector weights(padded(size));
  for (std::size_t j = 0; j < size; ++j) weights[j] = portable_power(1e6, static_cast<double>(j) / (n - 1));
  return weights;
}

/// Lunacek's function is mirrored where the shift is negative. Even in a hybrid, where its piece holds other
/// coordinates, the organisers' code takes those signs from the start of the shift.
Vector scales_of(const Ingredient& ingredient, std::size_t size, const Vector& shift) {
  Vector scales(padded(size), ingredient.scale);
  if (ingredient.basic != Basic::lunacek) return scales;
  for (std::size_t j = 0; j < size; ++j) {
    if (shift[j] < 0) scales[j] = -scales[j];
  }
  return scales;
}

std::vector<Piece> pieces_of(const CecPart& part, std::size_t dimension, const Vector& shift) {
  std::vector<Piece> pieces;
  pieces.reserve(part.shares.size());
  std::size_t start = 0;
  for (const Share& share : part.shares) {
    const Ingredient& ingredient = share.ingredient;
    Piece& piece = pieces.emplace_back();
    piece.basic = ingredient.basic;
    // In the organisers' code Schaffer's F7 reads the start of the shuffled point, whichever piece is its
    // own.
    piece.start = ingredient.basic == Basic::schaffer_f7 ? 0 : start;
    piece.size = static_cast<std::size_t>(std::ceil(share.fraction * static_cast<double>(dimension)));
    if (&share == &part.shares.back()) piece.size = dimension - start;
    piece.scales = scales_of(part.is_hybrid() ? ingredient : Ingredient(), piece.size, shift);
    piece.offset = ingredient.offset;
    piece.constants = constants_of(ingredient.basic, piece.size);
    start += piece.size;
  }
  return pieces;
}

Vector columns_of(const CecData& data, std::size_t part, std::size_t dimension) {
  Vector columns(padded(dimension) * dimension);
  for (std::size_t row = 0; row < dimension; ++row) {
    std::size_t source = row;
    if (!data.shuffles.empty())
      source = static_cast<std::size_t>(data.shuffles.at(part * dimension + row)) - 1;
    for (std::size_t j = 0; j < dimension; ++j)
      columns[j * padded(dimension) + row] = data.matrices.at((part * dimension + source) * dimension + j);
  }
  return columns;
}

Component component_of(const CecCase& which, const CecData& data, std::size_t index) {
  const CecPart& part = which.function().parts[index];
  const std::size_t dimension = which.dimension;
  Component component{.sigma = part.sigma, .lambda = part.lambda, .bias = part.bias};
  component.shift.resize(padded(dimension));
  for (std::size_t j = 0; j < dimension; ++j) component.shift[j] = data.shifts.at(index * dimension + j);
  // A function that stands alone is scaled before the rotation, and the pieces of a hybrid after it.
  component.scales =
      scales_of(part.is_hybrid() ? Ingredient() : part.shares[0].ingredient, dimension, component.shift);
  if (part.rotated) component.columns = columns_of(data, index, dimension);
  component.pieces = pieces_of(part, dimension, component.shift);
  return component;
}

}  // namespace

CecProblem::CecProblem(const CecCase& which, const CecData& data)
    : dimension_(which.dimension),
      optimum_(which.function().optimum),
      revision_(which.function().revision),
      numbers_(
          fmt::format("function {} of CEC {} in {} dimensions with the data {}", which.number,
                      which.suite->year, which.dimension,
                      digest(digest_of(data.shifts) + digest_of(data.matrices) + digest_of(data.shuffles)))) {
  const std::size_t parts = which.function().parts.size();
  if (dimension_ > kMaxCecDimension || parts > kMaxComponents)
    throw std::logic_error("the function is too large for the kernels");
  components_.reserve(parts);
  for (std::size_t index = 0; index < parts; ++index) components_.push_back(component_of(which, data, index));
}

ProblemTraits CecProblem::traits() const {
  return {.domain = Domain::continuous,
          .goal = Goal::minimise,
          .dimension = dimension_,
          .range = {-100, 100},
          .revision = revision_};
}

Evaluation CecProblem::evaluate(const Candidate& candidate, const Kernels& kernels) const {
  return {.value =
              suite_kernels(kernels).landscape(components_, candidate.position.first(dimension_)) + optimum_};
}

}  // namespace knaplab::suites
