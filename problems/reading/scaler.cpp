#include "knaplab/problems/reading/scaler.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "knaplab/problems/limits.hpp"

namespace knaplab::instances {
namespace {

/// Halves round up.
Decimal rounded(Decimal number, int decimals) {
  bool up = false;
  while (number.exponent < -decimals) {
    ++number.exponent;
    up = number.digits % 10 >= 5;
    number.digits /= 10;
    number.truncated = false;
  }
  if (up) ++number.digits;
  if (number.digits == 0) return {.negative = number.negative};
  for (; number.digits % 10 == 0; number.digits /= 10) ++number.exponent;
  return number;
}

}  // namespace

void Scaler::shorten_machine_digits(std::initializer_list<std::span<Amount>> groups,
                                    std::string_view what) const {
  constexpr std::uint64_t kFifteenDigits = 100'000'000'000'000;
  const Amount* longest = nullptr;
  for (const std::span<Amount> group : groups) {
    for (const Amount& amount : group) {
      const bool is_long = amount.number.digits >= kFifteenDigits && amount.number.exponent < 0;
      if (is_long && (longest == nullptr || amount.number.exponent < longest->number.exponent))
        longest = &amount;
    }
  }
  if (longest == nullptr || source_.options.decimals) return;
  double total = 0;
  for (const std::span<Amount> group : groups) {
    double sum = 0;
    for (const Amount& amount : group) sum += to_double(amount.number);
    total = std::max(total, sum);
  }
  int fitting = 0;
  while (fitting < kMaxDecimals && (total *= 10) <= static_cast<double>(limit_)) ++fitting;
  if (fitting == 0 || fitting >= -longest->number.exponent) return;
  source_.remark(longest->line,
                 fmt::format("the {} are rounded to {} decimals, so that their sum stays exact; {} decides",
                             what, fitting, source_.option("decimals")));
  for (const std::span<Amount> group : groups) {
    for (Amount& amount : group) amount.number = rounded(amount.number, fitting);
  }
}

void Scaler::admit(std::span<Amount> amounts, std::string_view what) {
  for (auto& [number, line] : amounts) {
    if (number.negative) {
      source_.refuse(line, fmt::format("the {} {} is negative", what, to_double(number)));
    }
    if (source_.options.decimals) number = rounded(number, *source_.options.decimals);
    if (number.exponent < -kMaxDecimals || (number.truncated && number.exponent < 0)) {
      source_.refuse(
          line, fmt::format("the {} is beyond the limit of 19 digits and {} decimals; {} rounds it", what,
                            kMaxDecimals, source_.option("decimals")));
    }
    decimals_ = std::max(decimals_, -number.exponent);
  }
}

std::vector<std::int64_t> Scaler::scale(std::span<const Amount> amounts, std::string_view what) const {
  std::vector<std::int64_t> scaled;
  scaled.reserve(amounts.size());
  auto room = static_cast<std::uint64_t>(limit_);
  for (const auto& [number, line] : amounts) {
    std::uint64_t value = number.digits;
    for (int shift = number.exponent + decimals_; shift > 0 && value != 0; --shift) {
      if (value > room / 10) refuse_size(line, what);
      value *= 10;
    }
    if (value > room) refuse_size(line, what);
    room -= value;
    scaled.push_back(static_cast<std::int64_t>(value));
  }
  return scaled;
}

void Scaler::refuse_size(std::size_t line, std::string_view what) const {
  const std::string remedy = decimals_ == 0
                                 ? "use a larger unit"
                                 : fmt::format("that holds for {} decimals, and {} rounds to fewer",
                                               decimals_, source_.option("decimals"));
  source_.refuse(
      line, fmt::format("{} passes the limit of {}; {}", what, format_scaled(limit_, decimals_), remedy));
}

Scaled scale_profits(const Source& source, std::vector<Amount> amounts, const std::string& noun) {
  Scaler scaler(source, kMaxTotalProfit);
  scaler.shorten_machine_digits({amounts}, noun + "s");
  scaler.admit(amounts, noun);
  return {scaler.scale(amounts, fmt::format("the sum of the {}s", noun)), scaler.decimals()};
}

Load scale_weights(const Source& source, std::vector<Amount> weights, Amount capacity) {
  Scaler scaler(source, kMaxTotalWeight);
  scaler.shorten_machine_digits({{&capacity, 1}, weights}, "weights");
  scaler.admit({&capacity, 1}, "capacity");
  scaler.admit(weights, "weight");
  return {Scaled{scaler.scale(weights, "the sum of the weights"), scaler.decimals()},
          scaler.scale({&capacity, 1}, "the capacity").front()};
}

Load scale_load(const Source& source, std::vector<Amount> weights, Amount capacity) {
  const std::vector<Amount> given = given_capacities(source, 1);
  return scale_weights(source, std::move(weights), given.empty() ? capacity : given[0]);
}

}  // namespace knaplab::instances
