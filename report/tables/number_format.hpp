#pragma once

#include <span>

#include "knaplab/report/tables/table.hpp"

namespace knaplab::report {

struct NumberFormat {
  enum Notation { fixed, scientific, significant };

  Notation notation = fixed;
  int digits = 2;  ///< After the point, unless they are `significant`.

  TableCell cell(double value) const;
  Row cells(std::span<const double> values) const;
  /// This format, or one with the further digits that these values need: those that rank apart then read
  /// apart, and only 0 reads as 0.
  NumberFormat telling_apart(std::span<const double> values) const;
  /// The same for values such as deviations and differences, whose last digits are the rounding of the
  /// numbers that they were computed from. Those are of that `size`.
  NumberFormat telling_apart(std::span<const double> values, double size) const;
};

}  // namespace knaplab::report
