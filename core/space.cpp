#include "knaplab/core/space.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "knaplab/core/error.hpp"
#include "knaplab/core/io/text.hpp"
#include "knaplab/core/steps.hpp"

namespace knaplab {
namespace {

/// The parts of a solution as people print it: 0110, "0 1 1 0", or [0, 1, 1, 0].
std::vector<std::string> solution_words(std::string_view text) {
  std::string spaced(text);
  std::ranges::replace_if(
      spaced,
      [](char letter) { return std::string_view(",;[](){}\t\r\n").find(letter) != std::string_view::npos; },
      ' ');
  std::vector<std::string> words = split(spaced, ' ');
  std::erase(words, "");
  return words;
}

[[noreturn]] void refuse_word(const std::string& word, std::string_view wanted) {
  throw InputError(
      fmt::format("the solution has {}, but it must be {}, or a file of those", in_quotes(word), wanted));
}

class BitSpace final : public Space {
 public:
  explicit BitSpace(std::size_t size) : Space(size, DecisionVariable{.range = {0, 1}, .step = 1}, {}) {}

  std::string_view unit() const override { return "bit"; }
  Solution new_solution() const override { return {.bits = Bits(dimension())}; }
  Candidate candidate(const Solution& solution) const override { return {solution.bits, {}}; }

  void decode(std::span<const double> coordinates, Solution& solution) const override {
    for (std::size_t first = 0; first < dimension(); first += 64) {
      std::uint64_t word = 0;
      for (std::size_t j = std::min(first + 64, dimension()); j-- > first;)
        word = 2 * word + static_cast<std::uint64_t>(coordinates[j] > 0.5);
      solution.bits.words()[first / 64] = word;
    }
  }

  std::vector<double> coordinates(const Solution& solution) const override {
    std::vector<double> ones(dimension());
    solution.bits.for_each_one([&](std::size_t j) { ones[j] = 1; });
    return ones;
  }

  std::optional<std::string> why_outside(const Solution& /*solution*/) const override { return std::nullopt; }
  std::string print(const Solution& solution) const override { return solution.bits.to_string(); }

  Solution read(std::string_view text) const override {
    const std::vector<std::string> words = solution_words(text);
    for (const std::string& word : words) {
      if (word.find_first_not_of("01") != std::string::npos) refuse_word(word, "a 0 or 1 for each item");
    }
    return {.bits = Bits::from_string(join(words, ""))};
  }

  std::size_t dimension_of(std::string_view text) const override {
    return join(solution_words(text), "").size();
  }
  std::size_t printed_bytes() const override { return dimension(); }
};

class BoxSpace final : public Space {
 public:
  explicit BoxSpace(const ProblemTraits& traits)
      : Space(traits.dimension, DecisionVariable{.range = traits.range}, traits.variables) {
    for (std::size_t j = 0; j < variables().size(); ++j) {
      if (step(j) > 0) stepped_.emplace_back(j, Steps(range(j), step(j)));
    }
  }

  std::string_view unit() const override { return "coordinate"; }
  Solution new_solution() const override { return {.bits = Bits(), .position = Vector(padded(dimension()))}; }
  Candidate candidate(const Solution& solution) const override {
    return {solution.bits, position_of(solution)};
  }

  void decode(std::span<const double> coordinates, Solution& solution) const override {
    std::copy_n(coordinates.begin(), dimension(), solution.position.begin());
    for (const auto& [j, steps] : stepped_) solution.position[j] = steps.nearest(coordinates[j]);
  }

  std::vector<double> coordinates(const Solution& solution) const override {
    return {position_of(solution).begin(), position_of(solution).end()};
  }

  std::optional<std::string> why_outside(const Solution& solution) const override {
    for (std::size_t j = 0; j < dimension(); ++j) {
      const auto [low, high] = range(j);
      if (solution.position[j] >= low && solution.position[j] <= high) continue;
      return fmt::format("{} lies outside the range [{}, {}]", variables().empty() ? "it" : name(j), low,
                         high);
    }
    for (const auto& [j, steps] : stepped_) {
      if (steps.has(solution.position[j])) continue;
      return fmt::format("{} is not on a step of {} from {}; the nearest is {}", name(j), step(j),
                         range(j).low, steps.nearest(solution.position[j]));
    }
    return std::nullopt;
  }

  std::string print(const Solution& solution) const override {
    std::vector<std::string> words(dimension());
    std::ranges::transform(position_of(solution), words.begin(), format_number);
    return join(words, " ");
  }

  Solution read(std::string_view text) const override {
    const std::vector<std::string> words = solution_words(text);
    Solution solution{.bits = Bits(), .position = Vector(padded(words.size()))};
    for (std::size_t j = 0; j < words.size(); ++j) {
      solution.position[j] = parse_all<double>(words[j]).value_or(std::nan(""));
      if (!std::isfinite(solution.position[j])) refuse_word(words[j], "a number for each coordinate");
    }
    return solution;
  }

  std::size_t dimension_of(std::string_view text) const override { return solution_words(text).size(); }

  std::size_t printed_bytes() const override {
    constexpr std::size_t kBytesPerCoordinate = 25;
    return kBytesPerCoordinate * dimension();
  }

 private:
  std::span<const double> position_of(const Solution& solution) const {
    return {solution.position.data(), dimension()};
  }

  std::string name(std::size_t j) const { return in_quotes(variables()[j].name); }

  std::vector<std::pair<std::size_t, Steps>> stepped_;  ///< By the coordinate's number.
};

}  // namespace

Space::Space(std::size_t dimension, DecisionVariable common, std::vector<DecisionVariable> variables)
    : dimension_(dimension), common_(std::move(common)), variables_(std::move(variables)) {}

bool Space::has_steps() const {
  return common_.step > 0 || std::ranges::any_of(variables_, [](const auto& one) { return one.step > 0; });
}

void Space::sample(Random& random, std::span<double> coordinates) const {
  for (std::size_t j = 0; j < dimension_; ++j) {
    const auto [low, high] = range(j);
    coordinates[j] = std::min(low + random.uniform() * (high - low), high);
  }
}

double Space::distance_outside(std::span<const double> coordinates) const {
  double distance = 0;
  for (std::size_t j = 0; j < dimension_; ++j) {
    const auto [low, high] = range(j);
    const double x = coordinates[j];
    if (x >= low && x <= high) continue;
    if (std::isnan(x)) return std::numeric_limits<double>::infinity();
    distance += std::max(std::max(low - x, x - high) / (high - low), std::numeric_limits<double>::min());
  }
  return distance;
}

Solution Space::parse(std::string_view text, std::string_view whose) const {
  Solution solution = read(text);
  const std::size_t given = dimension_of(text);
  if (given == dimension_) return solution;
  throw InputError(
      fmt::format("the solution has {}, but {} has {}", counted(given, unit()), whose, dimension_));
}

std::unique_ptr<const Space> space_of(const ProblemTraits& traits) {
  if (!traits.variables.empty() && (has_bits(traits) || traits.variables.size() != traits.dimension))
    throw InputError("a problem with `variables` is continuous, and has one for each dimension");
  for (const DecisionVariable& variable : traits.variables) {
    if (const auto rule = why_unusable(variable))
      throw InputError(fmt::format("the variable {}: {}", in_quotes(variable.name), *rule));
  }
  if (has_bits(traits)) return std::make_unique<BitSpace>(traits.dimension);
  return std::make_unique<BoxSpace>(traits);
}

std::optional<std::string> why_unusable(const DecisionVariable& variable) {
  const auto [low, high] = variable.range;
  if (!(low < high) || !std::isfinite(high - low))
    return fmt::format("the range needs low < high, but low is {} and high is {}", low, high);
  if (variable.step == 0) return std::nullopt;
  return Steps::why_unusable(variable.range, variable.step);
}

Range whole_range(const ProblemTraits& traits) {
  if (traits.variables.empty()) return traits.range;
  Range whole = traits.variables.front().range;
  for (const DecisionVariable& variable : traits.variables)
    whole = {std::min(whole.low, variable.range.low), std::max(whole.high, variable.range.high)};
  return whole;
}

bool has_differing_ranges(const ProblemTraits& traits) {
  const Range whole = whole_range(traits);
  return std::ranges::any_of(traits.variables, [whole](const DecisionVariable& variable) {
    return variable.range.low != whole.low || variable.range.high != whole.high;
  });
}

bool is_same_kind(const ProblemTraits& first, const ProblemTraits& second) {
  return first.domain == second.domain && first.goal == second.goal;
}

std::string space_numbers(const ProblemTraits& traits, std::string_view units) {
  if (has_bits(traits)) return fmt::format("{} bits", traits.dimension);
  std::string text = fmt::format("{} {}", traits.dimension, units);
  if (traits.variables.empty())
    return text + fmt::format(" from {} to {}", traits.range.low, traits.range.high);
  for (const auto& [name, range, step] : traits.variables)
    text += fmt::format(", {} from {} to {} by {}", name, range.low, range.high, step);
  return text;
}

}  // namespace knaplab
