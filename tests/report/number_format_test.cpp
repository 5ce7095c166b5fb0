#include "knaplab/report/tables/number_format.hpp"

#include <doctest/doctest.h>

#include <cmath>

namespace knaplab::report {
namespace {

std::string printed_row(const NumberFormat& format, const std::vector<double>& values) {
  std::string text;
  for (const TableCell& cell : format.cells(values)) text += cell.text + ";";
  return text;
}

TEST_CASE("a row gets the digits that tell its values apart, and no more") {
  const std::pair<std::vector<double>, std::string> cases[] = {
      {{295, 290.5, INFINITY, NAN}, "295.00;290.50;inf;n/a;"},
      {{0, 0.0038}, "0.000;0.004;"},
      {{1.00011, 1.00012, 7}, "1.00011;1.00012;7.00000;"},
      {{2e-30, 0}, "2e-30;0;"},
      {{0.1 + 0.2, 0.3}, "0.30;0.30;"}};
  for (const auto& [values, text] : cases)
    CHECK(printed_row(NumberFormat().telling_apart(values), values) == text);
}

TEST_CASE("the rounding in a deviation gets no digits") {
  const std::vector<double> deviations{481.3 - 481.1, 0.2, 6e-14};
  CHECK(printed_row(NumberFormat().telling_apart(deviations, 481), deviations) == "0.20;0.20;0.00;");
  CHECK(NumberFormat().telling_apart(deviations).digits > 10);
}

}  // namespace
}  // namespace knaplab::report
