#include "knaplab/report/tables/number_format.hpp"

#include <algorithm>
#include <cmath>

#include "knaplab/report/tables/numbers.hpp"
#include "knaplab/stats/ranks.hpp"

namespace knaplab::report {
namespace {

constexpr int kMostDecimals = 8;
constexpr int kDigitsOfADouble = 17;
constexpr double kRoundingOfSums = 1e-13;

/// `noise(value)` is how far rounding may have moved a value.
template <class Noise>
NumberFormat with_enough_digits(NumberFormat format, std::span<const double> values, Noise noise) {
  std::vector<double> rising{0};
  std::ranges::copy_if(values, std::back_inserter(rising), [](double value) { return std::isfinite(value); });
  std::ranges::sort(rising);
  const auto are_confused = [&](double low, double high) {
    return high - low > noise(low) + noise(high) && format.cell(low).text == format.cell(high).text;
  };
  while (format.digits < kDigitsOfADouble &&
         std::ranges::adjacent_find(rising, are_confused) != rising.end()) {
    ++format.digits;
    if (format.notation == NumberFormat::fixed && format.digits > kMostDecimals)
      format = {NumberFormat::significant, 6};
  }
  return format;
}

}  // namespace

TableCell NumberFormat::cell(double value) const {
  if (notation == fixed) return fixed_cell(value, digits);
  if (notation == scientific) return scientific_cell(value, digits);
  return significant_cell(value, digits);
}

Row NumberFormat::cells(std::span<const double> values) const {
  Row row;
  row.reserve(values.size());
  for (const double value : values) row.push_back(cell(value));
  return row;
}

NumberFormat NumberFormat::telling_apart(std::span<const double> values) const {
  return with_enough_digits(*this, values, stats::rounding_noise);
}

NumberFormat NumberFormat::telling_apart(std::span<const double> values, double size) const {
  const double finite_size = std::isfinite(size) ? std::abs(size) : 0;
  return with_enough_digits(*this, values,
                            [=](double value) { return kRoundingOfSums * (std::abs(value) + finite_size); });
}

}  // namespace knaplab::report
