#include "knaplab/experiments/config/quantities.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>

#include "knaplab/algorithms/formula/constant.hpp"
#include "knaplab/algorithms/formula/mistake.hpp"

namespace knaplab::config {
namespace {

/// A result that only rounding errors keep below a whole number counts as that: 0.29 * 100 is 29.
double rounded_down(double value) {
  constexpr double kRounding = 1 + 1e-13;
  const double raised = value < 0 ? value / kRounding : value * kRounding;
  return std::min(std::floor(raised), std::ceil(value));
}

}  // namespace

bool is_formula(const Node& node) {
  const std::string& text = node.scalar;
  if (node.is_number() || text.find("..") != text.npos) return false;
  if (text.find_first_of("*/^(+") != text.npos || text.find("population") != text.npos) return true;
  const auto is_letter = [&](std::size_t k) {
    return k < text.size() && std::isalpha(static_cast<unsigned char>(text[k])) != 0;
  };
  for (std::size_t k = 0; k < text.size(); ++k) {
    if (text[k] == 'n' && !is_letter(k - 1) && !is_letter(k + 1)) return true;
  }
  return false;
}

double Quantities::number(const Node& node, Range allowed) try {
  if (!is_formula(node)) return node.number(allowed);
  const double value = formula::constant_of(node.scalar, known, read);
  check(node, value, allowed);
  return value;
} catch (const formula::Mistake& mistake) {
  throw InputError(node.place_within(mistake.offset), mistake.what());
}

std::int64_t Quantities::whole(const Node& node, std::int64_t least, std::int64_t most) {
  if (!is_formula(node)) return node.integer(least, most);
  const double value = rounded_down(number(node, kFinite));
  check(node, value, {static_cast<double>(least), static_cast<double>(most)});
  return static_cast<std::int64_t>(value);
}

void Quantities::check(const Node& node, double value, Range allowed) const {
  if (value >= allowed.low && value <= allowed.high) return;
  if (!is_formula(node)) node.numbers(allowed);
  node.fail(fmt::format("{} is {}{}, but it must be {}", in_quotes(node.scalar), value,
                        known.contains("n") ? fmt::format(" at n = {}", known.at("n")) : "",
                        allowed.low < -1e300   ? "finite"
                        : allowed.high > 1e300 ? fmt::format("at least {}", allowed.low)
                                               : fmt::format("from {} to {}", allowed.low, allowed.high)));
}

}  // namespace knaplab::config
