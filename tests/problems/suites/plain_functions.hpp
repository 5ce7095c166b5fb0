#pragma once

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <vector>

#include "knaplab/problems/suites/landscape.hpp"

// The basic functions as their definitions have them, with the C library's maths.
namespace knaplab::testing::plain {

using Z = std::vector<double>;
using std::numbers::pi;

inline double sq(double x) { return x * x; }
inline double size_of(const Z& z) { return static_cast<double>(z.size()); }

/// Of term(z_i, i), with i from 1.
template <class Term>
double sum(const Z& z, Term term) {
  double total = 0;
  for (std::size_t i = 0; i < z.size(); ++i) total += term(z[i], static_cast<double>(i + 1));
  return total;
}

/// Of term(z_i, z_i+1) for that many pairs. The last coordinate is followed by the first.
template <class Term>
double pair_sum(const Z& z, std::size_t pairs, Term term) {
  double total = 0;
  for (std::size_t i = 0; i < pairs; ++i) total += term(z[i], z[(i + 1) % z.size()]);
  return total;
}

inline double sphere(const Z& z) {
  return sum(z, [](double x, double) { return x * x; });
}
inline double total(const Z& z) {
  return sum(z, [](double x, double) { return x; });
}
inline double cosines(const Z& z) {
  return sum(z, [](double x, double) { return std::cos(2 * pi * x); });
}
inline double valley(double x, double y) { return 100 * sq(x * x - y) + sq(x - 1); }

inline double ackley(const Z& z) {
  return -20 * std::exp(-0.2 * std::sqrt(sphere(z) / size_of(z))) - std::exp(cosines(z) / size_of(z)) + 20 +
         std::numbers::e;
}

inline double bent_cigar(const Z& z) {
  return sum(z, [](double x, double i) { return (i == 1 ? 1 : 1e6) * x * x; });
}
inline double discus(const Z& z) {
  return sum(z, [](double x, double i) { return (i == 1 ? 1e6 : 1) * x * x; });
}
inline double different_powers(const Z& z) {
  return sum(z, [](double x, double i) { return std::pow(std::abs(x), i); });
}
inline double quartic(const Z& z) {
  return sum(z, [](double x, double i) { return i * std::pow(x, 4); });
}
inline double rastrigin(const Z& z) { return sphere(z) - 10 * cosines(z) + 10 * size_of(z); }
inline double rosenbrock(const Z& z) { return pair_sum(z, z.size() - 1, valley); }

inline double elliptic(const Z& z) {
  return sum(z, [&](double x, double i) { return std::pow(1e6, (i - 1) / (size_of(z) - 1)) * x * x; });
}

inline double expanded_schaffer_f6(const Z& z) {
  return pair_sum(z, z.size(), [](double x, double y) {
    return 0.5 + (sq(std::sin(std::hypot(x, y))) - 0.5) / sq(1 + 0.001 * (x * x + y * y));
  });
}

inline double griewank(const Z& z) {
  double product = 1;
  for (std::size_t i = 0; i < z.size(); ++i) product *= std::cos(z[i] / std::sqrt(i + 1));
  return sphere(z) / 4000 - product + 1;
}

inline double griewank_rosenbrock(const Z& z) {
  return pair_sum(z, z.size(), [](double x, double y) { return griewank({valley(x, y)}); });
}

inline double happycat(const Z& z) {
  return std::pow(std::abs(sphere(z) - size_of(z)), 0.25) + (sphere(z) / 2 + total(z)) / size_of(z) + 0.5;
}

inline double hgbat(const Z& z) {
  return std::sqrt(std::abs(sq(sphere(z)) - sq(total(z)))) + (sphere(z) / 2 + total(z)) / size_of(z) + 0.5;
}

inline double katsuura(const Z& z) {
  double product = 1;
  for (std::size_t i = 0; i < z.size(); ++i) {
    double teeth = 0;
    for (int k = 1; k <= 32; ++k) teeth += std::ldexp(std::abs(std::remainder(std::ldexp(z[i], k), 1)), -k);
    product *= std::pow(1 + static_cast<double>(i + 1) * teeth, 10 / std::pow(size_of(z), 1.2));
  }
  return 10 / sq(size_of(z)) * (product - 1);
}

inline double levy(const Z& z) {
  Z w = z;
  for (double& x : w) x = 1 + x / 4;
  return sq(std::sin(pi * w[0])) + sq(w.back() - 1) * (1 + sq(std::sin(2 * pi * w.back()))) +
         pair_sum(w, w.size() - 1,
                  [](double x, double) { return sq(x - 1) * (1 + 10 * sq(std::sin(pi * x + 1))); });
}

inline double lunacek_of(const Z& unrotated, const Z& z) {
  const double s = 1 - 1 / (2 * std::sqrt(size_of(z) + 20) - 8.2);
  const double mu = -std::sqrt((2.5 * 2.5 - 1) / s);
  const double far = sum(unrotated, [&](double x, double) { return sq(x + 2.5 - mu); });
  return std::min(sphere(unrotated), size_of(z) + s * far) + 10 * (size_of(z) - cosines(z));
}

inline double lunacek(const Z& z) { return lunacek_of(z, z); }

inline double modified_schwefel(const Z& z) {
  return 418.9828872724338 * size_of(z) - sum(z, [&](double x, double) {
           if (std::abs(x) <= 500) return x * std::sin(std::sqrt(std::abs(x)));
           const double edge = std::copysign(500, x);
           const double folded = edge - std::fmod(x, 500);
           return folded * std::sin(std::sqrt(std::abs(folded))) - sq(x - edge) / (10000 * size_of(z));
         });
}

inline double wall(const Z& z, double edge) {
  return sum(
      z, [&](double x, double) { return std::abs(x) > edge ? 100 * std::pow(std::abs(x) - edge, 4) : 0; });
}

inline double penalised_1(const Z& z) {
  Z y = z;
  for (double& x : y) x = 1 + (x + 1) / 4;
  const double middle = pair_sum(
      y, y.size() - 1, [](double a, double b) { return sq(a - 1) * (1 + 10 * sq(std::sin(pi * b))); });
  return pi / size_of(z) * (10 * sq(std::sin(pi * y[0])) + middle + sq(y.back() - 1)) + wall(z, 10);
}

inline double penalised_2(const Z& z) {
  const double middle = pair_sum(
      z, z.size() - 1, [](double a, double b) { return sq(a - 1) * (1 + sq(std::sin(3 * pi * b))); });
  const double last = sq(z.back() - 1) * (1 + sq(std::sin(2 * pi * z.back())));
  return 0.1 * (sq(std::sin(3 * pi * z[0])) + middle + last) + wall(z, 5);
}

inline double schaffer_f7(const Z& z) {
  const double pairs = pair_sum(z, z.size() - 1, [](double x, double y) {
    const double s = std::hypot(x, y);
    return std::sqrt(s) + std::sqrt(s) * sq(std::sin(50 * std::pow(s, 0.2)));
  });
  return sq(pairs / (size_of(z) - 1));
}

inline double schwefel_1_2(const Z& z) {
  return sum(z, [&](double, double i) { return sq(total(Z(z.begin(), z.begin() + static_cast<int>(i)))); });
}

inline double schwefel_2_21(const Z& z) { return std::max(std::ranges::max(z), -std::ranges::min(z)); }

inline double schwefel_2_22(const Z& z) {
  double product = 1;
  for (const double x : z) product *= std::abs(x);
  return product + sum(z, [](double x, double) { return std::abs(x); });
}

inline double schwefel_2_26(const Z& z) {
  return sum(z, [](double x, double) {
    const double wrapped = std::remainder(x, 1000);
    return -wrapped * std::sin(std::sqrt(std::abs(wrapped)));
  });
}

inline double weierstrass(const Z& z) {
  return sum(z, [](double x, double) {
    double waves = 0;
    for (int k = 0; k <= 20; ++k)
      waves +=
          std::pow(0.5, k) * (std::cos(2 * pi * std::pow(3, k) * (x + 0.5)) - std::cos(pi * std::pow(3, k)));
    return waves;
  });
}

inline double zakharov(const Z& z) {
  const double weighted = sum(z, [](double x, double i) { return 0.5 * i * x; });
  return sphere(z) + std::pow(weighted, 2) + std::pow(weighted, 4);
}

inline const std::map<suites::Basic, double (*)(const Z&)>& functions() {
  using suites::Basic;
  static const std::map<Basic, double (*)(const Z&)> kFunctions{
      {Basic::ackley, ackley},
      {Basic::bent_cigar, bent_cigar},
      {Basic::different_powers, different_powers},
      {Basic::discus, discus},
      {Basic::elliptic, elliptic},
      {Basic::expanded_schaffer_f6, expanded_schaffer_f6},
      {Basic::griewank, griewank},
      {Basic::griewank_rosenbrock, griewank_rosenbrock},
      {Basic::happycat, happycat},
      {Basic::hgbat, hgbat},
      {Basic::katsuura, katsuura},
      {Basic::levy, levy},
      {Basic::lunacek, lunacek},
      {Basic::modified_schwefel, modified_schwefel},
      {Basic::penalised_1, penalised_1},
      {Basic::penalised_2, penalised_2},
      {Basic::quartic, quartic},
      {Basic::rastrigin, rastrigin},
      {Basic::rosenbrock, rosenbrock},
      {Basic::schaffer_f7, schaffer_f7},
      {Basic::schwefel_1_2, schwefel_1_2},
      {Basic::schwefel_2_21, schwefel_2_21},
      {Basic::schwefel_2_22, schwefel_2_22},
      {Basic::schwefel_2_26, schwefel_2_26},
      {Basic::sphere, sphere},
      {Basic::weierstrass, weierstrass},
      {Basic::zakharov, zakharov}};
  return kFunctions;
}

}  // namespace knaplab::testing::plain
