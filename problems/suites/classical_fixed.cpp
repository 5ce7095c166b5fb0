// F14 to F23 of Yao, Liu and Lin (1999), with the constants of the code that the swarm papers share. They
// have six coordinates at most, so plain loops serve.
#include "knaplab/problems/suites/classical_fixed.hpp"

#include <array>
#include <numbers>

#include "knaplab/core/simd/kernels.hpp"

namespace knaplab::suites {
namespace {

using Position = std::span<const double>;

double squared(double x) { return x * x; }

double foxholes(Position x, const Kernels& /*math*/) {
  constexpr std::array<double, 5> kGrid{-32, -16, 0, 16, 32};
  const auto sixth_power = [](double offset) { return squared(offset * offset * offset); };
  double sum = 0;
  double hole = 0;
  for (const double second : kGrid) {
    for (const double first : kGrid)
      sum += 1 / (++hole + sixth_power(x[0] - first) + sixth_power(x[1] - second));
  }
  return 1 / (1.0 / 500 + sum);
}

double kowalik(Position x, const Kernels& /*math*/) {
  constexpr std::array kRates{0.1957, 0.1947, 0.1735, 0.16,   0.0844, 0.0627,
                              0.0456, 0.0342, 0.0323, 0.0235, 0.0246};
  constexpr std::array<double, kRates.size()> kInverses{0.25, 0.5, 1, 2, 4, 6, 8, 10, 12, 14, 16};
  double sum = 0;
  for (std::size_t i = 0; i < kRates.size(); ++i) {
    const double b = 1 / kInverses[i];
    sum += squared(kRates[i] - x[0] * (b * b + x[1] * b) / (b * b + x[2] * b + x[3]));
  }
  return sum;
}

double six_hump_camel(Position x, const Kernels& /*math*/) {
  const double a = squared(x[0]);
  const double b = squared(x[1]);
  return 4 * a - 2.1 * a * a + a * a * a / 3 + x[0] * x[1] - 4 * b + 4 * b * b;
}

double branin(Position x, const Kernels& math) {
  constexpr double kPi = std::numbers::pi;
  return squared(x[1] - 5.1 / (4 * kPi * kPi) * squared(x[0]) + 5 / kPi * x[0] - 6) +
         10 * (1 - 1 / (8 * kPi)) * math.cos(x[0]) + 10;
}

double goldstein_price(Position x, const Kernels& /*math*/) {
  const double a = x[0];
  const double b = x[1];
  return (1 + squared(a + b + 1) * (19 - 14 * a + 3 * a * a - 14 * b + 6 * a * b + 3 * b * b)) *
         (30 + squared(2 * a - 3 * b) * (18 - 32 * a + 12 * a * a + 48 * b - 36 * a * b + 27 * b * b));
}

struct HartmannWell {
  double depth;
  std::array<double, 6> steepness;
  std::array<double, 6> centre;
};

double hartmann(std::span<const HartmannWell> wells, Position x, const Kernels& math) {
  double sum = 0;
  for (const HartmannWell& well : wells) {
    double exponent = 0;
    for (std::size_t j = 0; j < x.size(); ++j) exponent -= well.steepness[j] * squared(x[j] - well.centre[j]);
    sum -= well.depth * math.exp(exponent);
  }
  return sum;
}

double hartmann_3(Position x, const Kernels& math) {
  static constexpr HartmannWell kWells[] = {{1, {3, 10, 30}, {0.3689, 0.117, 0.2673}},
                                            {1.2, {0.1, 10, 35}, {0.4699, 0.4387, 0.747}},
                                            {3, {3, 10, 30}, {0.1091, 0.8732, 0.5547}},
                                            {3.2, {0.1, 10, 35}, {0.03815, 0.5743, 0.8828}}};
  return hartmann(kWells, x, math);
}

/// The papers' code has 0.1415 where Hartmann's function has 0.1451.
double hartmann_6(Position x, const Kernels& math) {
  static constexpr HartmannWell kWells[] = {
      {1, {10, 3, 17, 3.5, 1.7, 8}, {0.1312, 0.1696, 0.5569, 0.0124, 0.8283, 0.5886}},
      {1.2, {0.05, 10, 17, 0.1, 8, 14}, {0.2329, 0.4135, 0.8307, 0.3736, 0.1004, 0.9991}},
      {3, {3, 3.5, 1.7, 10, 17, 8}, {0.2348, 0.1415, 0.3522, 0.2883, 0.3047, 0.665}},
      {3.2, {17, 8, 0.05, 10, 0.1, 14}, {0.4047, 0.8828, 0.8732, 0.5743, 0.1091, 0.0381}}};
  return hartmann(kWells, x, math);
}

struct ShekelWell {
  double width;
  std::array<double, 4> centre;
};

constexpr ShekelWell kShekelWells[] = {{0.1, {4, 4, 4, 4}},    {0.2, {1, 1, 1, 1}}, {0.2, {8, 8, 8, 8}},
                                       {0.4, {6, 6, 6, 6}},    {0.4, {3, 7, 3, 7}}, {0.6, {2, 9, 2, 9}},
                                       {0.3, {5, 5, 3, 3}},    {0.7, {8, 1, 8, 1}}, {0.5, {6, 2, 6, 2}},
                                       {0.5, {7, 3.6, 7, 3.6}}};

template <std::size_t kWells>
double shekel(Position x, const Kernels& /*math*/) {
  double sum = 0;
  for (const ShekelWell& well : std::span(kShekelWells).first(kWells)) {
    double distance = 0;
    for (std::size_t j = 0; j < x.size(); ++j) distance += squared(x[j] - well.centre[j]);
    sum -= 1 / (distance + well.width);
  }
  return sum;
}

std::vector<Range> cube(std::size_t dimension, double low, double high) {
  std::vector<Range> ranges(dimension, Range{low, high});
  return ranges;
}

}  // namespace

// The papers' tables round the optima, which is too coarse for a tolerance of 1e-8.
const std::vector<FixedFunction>& fixed_functions() {
  static const std::vector<FixedFunction> kFunctions{
      FixedFunction{foxholes, cube(2, -65.536, 65.536), 0.9980038377944502, {-31.9783348357, -31.9783348373}},
      FixedFunction{kowalik,
                    cube(4, -5, 5),
                    0.00030748598780560606,
                    {0.192833453, 0.1908362388, 0.1231172963, 0.13576599}},
      FixedFunction{six_hump_camel, cube(2, -5, 5), -1.0316284534898774, {}},
      FixedFunction{branin, {Range{-5, 10}, Range{0, 15}}, 5 / (4 * std::numbers::pi), {}},
      FixedFunction{goldstein_price, cube(2, -2, 2), 3, {0, -1}},
      FixedFunction{hartmann_3, cube(3, 0, 1), -3.8627821478207554, {0.1146143386, 0.55564885, 0.8525469535}},
      FixedFunction{hartmann_6,
                    cube(6, 0, 1),
                    -3.321995171584242,
                    {0.2017076179, 0.1467809457, 0.4767448512, 0.275342391, 0.3116518753, 0.6572751642}},
      FixedFunction{shekel<5>,
                    cube(4, 0, 10),
                    -10.153199679058227,
                    {4.0000371528, 4.0001332766, 4.0000371528, 4.0001332766}},
      FixedFunction{shekel<7>,
                    cube(4, 0, 10),
                    -10.40294056681866,
                    {4.0005729162, 4.0006893662, 3.9994897089, 3.9996061589}},
      FixedFunction{shekel<10>,
                    cube(4, 0, 10),
                    -10.536409816692043,
                    {4.0007465316, 4.0005929341, 3.999663398, 3.9995098006}}};
  return kFunctions;
}

}  // namespace knaplab::suites
