#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "knaplab/core/bits.hpp"
#include "knaplab/core/problem.hpp"
#include "knaplab/core/random.hpp"
#include "knaplab/core/vector.hpp"

namespace knaplab {

/// A point of a space, which uses one of the two.
struct Solution {
  Bits bits;
  Vector position;
};

/// What a problem's solutions are: bits, or the points of a box with bounds and steps per variable.
///
/// Every space can be searched as a box of real coordinates, which decode() turns into a solution. A bit is a
/// variable from 0 to 1 in steps of 1. Coordinates are always in the problem's own units.
class Space {
 public:
  virtual ~Space() = default;

  std::size_t dimension() const { return dimension_; }
  Range range(std::size_t j) const { return variables_.empty() ? common_.range : variables_[j].range; }
  /// 0 for a variable that takes any number in its range.
  double step(std::size_t j) const { return variables_.empty() ? common_.step : variables_[j].step; }
  /// Whether decode() can change a point.
  virtual bool has_steps() const;

  /// Draws each coordinate uniformly in its range.
  void sample(Random& random, std::span<double> coordinates) const;
  /// The sum of how far each coordinate lies beyond its range, in widths of that: 0 inside, infinite for NaN.
  double distance_outside(std::span<const double> coordinates) const;

  /// What a dimension is called, such as "bit".
  virtual std::string_view unit() const = 0;
  virtual Solution new_solution() const = 0;
  /// The solution as a problem takes it. It refers to `solution`.
  virtual Candidate candidate(const Solution& solution) const = 0;
  /// Writes the solution that is nearest to `coordinates` into one from new_solution(). It allocates nothing.
  virtual void decode(std::span<const double> coordinates, Solution& solution) const = 0;
  /// The way back.
  virtual std::vector<double> coordinates(const Solution& solution) const = 0;
  /// Why a parsed solution is none of this space, if it is not.
  virtual std::optional<std::string> why_outside(const Solution& solution) const = 0;

  /// The text of RunResult::solution, from which parse() gets the very same solution.
  virtual std::string print(const Solution& solution) const = 0;
  /// It also takes commas, brackets and line ends between the parts. Throws InputError, in which the space is
  /// `whose`.
  Solution parse(std::string_view text, std::string_view whose = "the instance") const;
  /// How many dimensions such a text has.
  virtual std::size_t dimension_of(std::string_view text) const = 0;
  /// An upper estimate of print()'s length.
  virtual std::size_t printed_bytes() const = 0;

 protected:
  /// Without `variables`, each is like `common`.
  Space(std::size_t dimension, DecisionVariable common, std::vector<DecisionVariable> variables);

  const std::vector<DecisionVariable>& variables() const { return variables_; }
  /// parse() for a text of any dimension.
  virtual Solution read(std::string_view text) const = 0;

 private:
  std::size_t dimension_;
  DecisionVariable common_;
  std::vector<DecisionVariable> variables_;
};

/// Throws InputError if the traits' variables make no box.
std::unique_ptr<const Space> space_of(const ProblemTraits& traits);

/// The rule that a variable breaks, if it breaks one.
std::optional<std::string> why_unusable(const DecisionVariable& variable);

// What follows is known from the traits alone, without making the space.

/// Whether transfer functions, operators and repairs have something to work on.
inline bool has_bits(const ProblemTraits& traits) { return traits.domain == Domain::binary; }
/// The least range that holds every coordinate's.
Range whole_range(const ProblemTraits& traits);
/// Whether that is wider than some coordinate's own.
bool has_differing_ranges(const ProblemTraits& traits);
/// Whether one study may compare runs on both.
bool is_same_kind(const ProblemTraits& first, const ProblemTraits& second);
/// The space in words with all its numbers, for Problem::numbers(). A box's dimensions are called `units`.
std::string space_numbers(const ProblemTraits& traits, std::string_view units);

}  // namespace knaplab
