// The basic functions that the suites are made of. Where the code of the CEC competitions departs from their
// reports, these follow the code, since the published results come from it.

namespace knaplab::HWY_NAMESPACE::basic {

/// What a basic function is given. Both arrays may be read a vector past their end.
struct Point {
  const double* z;  ///< z[size] repeats z[0], for the functions that go round in a ring.
  std::size_t size;
  const double* unrotated;
  const double* constants;

  HWY_INLINE Real at(std::size_t j) const { return Real::load(z + j); }
  HWY_INLINE double n() const { return static_cast<double>(size); }
};

template <class T>
HWY_INLINE T square(T x) {
  return x * x;
}

/// The numbers of the coordinates from index j on, counted from 1.
HWY_INLINE Real ordinals(std::size_t j) {
  static constexpr std::array<double, kPartials> kFirst{1, 2, 3, 4, 5, 6, 7, 8};
  return Real::load(kFirst.data()) + static_cast<double>(static_cast<int>(j));
}

/// sin(πx) for |x| ≤ 1/2.
HWY_INLINE Real central_sin_pi(Real x) {
  static constexpr auto kSeries = series<11>(-1, 1, 2, 0);
  const Real angle = std::numbers::pi * x;
  return angle * polynomial(angle * angle, kSeries);
}

/// sin²(πx). Its period is 1, so the reduction is exact, and one polynomial does where sin() needs two.
HWY_INLINE Real sin_pi_squared(Real x) { return square(central_sin_pi(x - nearest(x))); }
HWY_INLINE Real cos_two_pi(Real x) { return 1 - 2 * sin_pi_squared(x); }

inline double sum_of_squares(const double* z, std::size_t size) {
  return sum_over(size, [&](std::size_t j) { return square(Real::load(z + j)); });
}

inline double sum_of_coordinates(const Point& p) {
  return sum_over(p.size, [&](std::size_t j) { return p.at(j); });
}

inline double sum_of_cosines(const Point& p) {
  return sum_over(p.size, [&](std::size_t j) { return cos_two_pi(p.at(j)); });
}

inline double sphere(const Point& p) { return sum_of_squares(p.z, p.size); }

inline double elliptic(const Point& p) {
  return sum_over(p.size, [&](std::size_t j) { return Real::load(p.constants + j) * square(p.at(j)); });
}

inline double bent_cigar(const Point& p) {
  return square(p.z[0]) + 1e6 * sum_of_squares(p.z + 1, p.size - 1);
}

inline double discus(const Point& p) { return 1e6 * square(p.z[0]) + sum_of_squares(p.z + 1, p.size - 1); }

inline double different_powers(const Point& p) {
  return sum_over(p.size, [&](std::size_t j) { return pow(abs(p.at(j)), ordinals(j)); });
}

/// The report lacks the weights 1, 2, ...
inline double zakharov(const Point& p) {
  const double weighted = sum_over(p.size, [&](std::size_t j) { return 0.5 * ordinals(j) * p.at(j); });
  return sphere(p) + square(weighted) + square(square(weighted));
}

inline double quartic(const Point& p) {
  return sum_over(p.size, [&](std::size_t j) { return ordinals(j) * square(square(p.at(j))); });
}

HWY_INLINE Real valley(Real z, Real next) { return 100 * square(z * z - next) + square(z - 1); }

inline double rosenbrock(const Point& p) {
  return sum_over(p.size - 1, [&](std::size_t j) { return valley(p.at(j), p.at(j + 1)); });
}

inline double griewank_rosenbrock(const Point& p) {
  return sum_over(p.size, [&](std::size_t j) {
    const Real height = valley(p.at(j), p.at(j + 1));
    return height * height / 4000 - cos(height) + 1;
  });
}

inline double griewank(const Point& p) {
  return 1 + sphere(p) / 4000 -
         product_over(p.size, [&](std::size_t j) { return cos(p.at(j) / sqrt(ordinals(j))); });
}

inline double rastrigin(const Point& p) {
  return sum_over(p.size, [&](std::size_t j) { return square(p.at(j)) - 10 * cos_two_pi(p.at(j)) + 10; });
}

/// Grouped so that the optimum is exactly 0.
inline double ackley(const Point& p) {
  const double funnel = exp(Real(-0.2 * std::sqrt(sphere(p) / p.n()))).first();
  const double ripple = exp(Real(sum_of_cosines(p) / p.n() - 1)).first();
  return 20 * (1 - funnel) + std::numbers::e * (1 - ripple);
}

/// Term k, with the constant that the definition takes away, is 2 sin²(3^k πz) / 2^k. Cubing cos + i sin
/// triples the angle, and loses no more digits than multiplying the angle by 3 would.
inline double weierstrass(const Point& p) {
  return sum_over(p.size, [&](std::size_t j) {
    const Real rest = p.at(j) - nearest(p.at(j));
    Real sine = central_sin_pi(rest);
    Real cosine = central_sin_pi(0.5 - abs(rest));
    Real sum = 0.0;
    double weight = 2;
    for (int k = 0; k <= 20; ++k, weight /= 2) {
      const Real sine_squared = sine * sine;
      const Real cosine_squared = cosine * cosine;
      sum = sum + weight * sine_squared;
      sine = sine * (3 * cosine_squared - sine_squared);
      cosine = cosine * (cosine_squared - 3 * sine_squared);
    }
    return sum;
  });
}

/// The factors share one exponent, and each is below 51, so their product is raised to it once.
inline double katsuura(const Point& p) {
  const double product = product_over(p.size, [&](std::size_t j) {
    Real doubled = p.at(j);
    Real sum = 0.0;
    double weight = 0.5;
    for (int k = 1; k <= 32; ++k, weight /= 2) {
      doubled = doubled + doubled;
      sum = sum + weight * abs(doubled - nearest(doubled));
    }
    return 1 + ordinals(j) * sum;
  });
  return 10 / square(p.n()) * (exp(p.constants[0] * log(Real(product))).first() - 1);
}

inline double happycat(const Point& p) {
  const double squares = sphere(p);
  return std::sqrt(std::sqrt(std::abs(squares - p.n()))) + (0.5 * squares + sum_of_coordinates(p)) / p.n() +
         0.5;
}

inline double hgbat(const Point& p) {
  const double squares = sphere(p);
  const double sum = sum_of_coordinates(p);
  return std::sqrt(std::abs(squares * squares - sum * sum)) + (0.5 * squares + sum) / p.n() + 0.5;
}

inline double expanded_schaffer_f6(const Point& p) {
  return sum_over(p.size, [&](std::size_t j) {
    const Real squares = square(p.at(j)) + square(p.at(j + 1));
    return 0.5 + (sin_pi_squared(sqrt(squares) * std::numbers::inv_pi) - 0.5) / square(1 + 0.001 * squares);
  });
}

/// The report does not square the sine.
inline double schaffer_f7(const Point& p) {
  const double sum = sum_over(p.size - 1, [&](std::size_t j) {
    const Real radius = sqrt(square(p.at(j)) + square(p.at(j + 1)));
    return sqrt(radius) * (1 + sin_pi_squared(50 * std::numbers::inv_pi * exp(0.2 * log(radius))));
  });
  return square(sum / (p.n() - 1));
}

/// Lunacek's two funnels. Only the cosines see the rotation, and the report's conditioning is left out.
inline double lunacek(const Point& p) {
  constexpr double kNearCentre = 2.5;
  const double flatness = 1 - 1 / (2 * std::sqrt(p.n() + 20) - 8.2);
  const double gap = kNearCentre + std::sqrt((kNearCentre * kNearCentre - 1) / flatness);
  const double far =
      sum_over(p.size, [&](std::size_t j) { return square(Real::load(p.unrotated + j) + gap); });
  return std::min(sum_of_squares(p.unrotated, p.size), p.n() + flatness * far) +
         10 * (p.n() - sum_of_cosines(p));
}

/// With w = 1 + z/4. The sum has sin²(πw + 1).
inline double levy(const Point& p) {
  const double middle = sum_over(p.size - 1, [&](std::size_t j) {
    const Real quarter = 0.25 * p.at(j);
    return square(quarter) * (1 + 10 * sin_pi_squared(quarter + std::numbers::inv_pi));
  });
  const double last = 0.25 * p.z[p.size - 1];
  return sin_pi_squared(0.25 * p.z[0]).first() + middle +
         square(last) * (1 + sin_pi_squared(2 * last).first());
}

/// Beyond ±500 it is folded back, and a penalty is added.
inline double modified_schwefel(const Point& p) {
  const double penalty = 1e-4 / p.n();
  const double sum = sum_over(p.size, [&](std::size_t j) {
    const Real size = abs(p.at(j));
    const Real folded = select(size > 500, 500 - (size - 500 * floor(size / 500)), size);
    return penalty * square(at_least(size - 500, 0)) - times_sign(folded, p.at(j)) * sin(sqrt(folded));
  });
  return sum + 418.9828872724338 * p.n();
}

/// Outside ±500 the formula falls below its optimum, so a shifted or unbounded search wraps around.
inline double schwefel_2_26(const Point& p) {
  return sum_over(p.size, [&](std::size_t j) {
    const Real wrapped = p.at(j) - 1000 * nearest(p.at(j) / 1000);
    return -wrapped * sin(sqrt(abs(wrapped)));
  });
}

inline double schwefel_1_2(const Point& p) {
  double so_far = 0;
  double sum = 0;
  for (std::size_t j = 0; j < p.size; ++j) {
    so_far += p.z[j];
    sum += so_far * so_far;
  }
  return sum;
}

inline double schwefel_2_21(const Point& p) {
  double greatest = 0;
  for (std::size_t j = 0; j < p.size; ++j) greatest = std::max(greatest, std::abs(p.z[j]));
  return greatest;
}

inline double schwefel_2_22(const Point& p) {
  const auto size = [&](std::size_t j) { return abs(p.at(j)); };
  const double product = product_over(p.size, size);
  // In hundreds of dimensions one part of the product may overflow while another is 0.
  return sum_over(p.size, size) + (std::isnan(product) ? 0 : product);
}

/// What the penalised functions charge for leaving ±edge.
inline double wall(const Point& p, double edge) {
  return 100 *
         sum_over(p.size, [&](std::size_t j) { return square(square(at_least(abs(p.at(j)) - edge, 0))); });
}

inline double penalised_1(const Point& p) {
  const auto quarter = [&](std::size_t j) { return 0.25 * (p.at(j) + 1); };
  const double middle = sum_over(p.size - 1, [&](std::size_t j) {
    return square(quarter(j)) * (1 + 10 * sin_pi_squared(quarter(j + 1)));
  });
  const Real ends = 10 * sin_pi_squared(quarter(0)) + square(quarter(p.size - 1));
  return std::numbers::pi / p.n() * (ends.first() + middle) + wall(p, 10);
}

inline double penalised_2(const Point& p) {
  const double middle = sum_over(
      p.size - 1, [&](std::size_t j) { return square(p.at(j) - 1) * (1 + sin_pi_squared(3 * p.at(j + 1))); });
  const Real last = p.at(p.size - 1);
  const Real ends = sin_pi_squared(3 * p.at(0)) + square(last - 1) * (1 + sin_pi_squared(2 * last));
  return 0.1 * (ends.first() + middle) + wall(p, 5);
}

using Function = double (*)(const Point&);

inline Function function_of(suites::Basic name) {
  // clang-format off
  switch (name) {
    case suites::Basic::ackley: return ackley;
    case suites::Basic::bent_cigar: return bent_cigar;
    case suites::Basic::different_powers: return different_powers;
    case suites::Basic::discus: return discus;
    case suites::Basic::elliptic: return elliptic;
    case suites::Basic::expanded_schaffer_f6: return expanded_schaffer_f6;
    case suites::Basic::griewank: return griewank;
    case suites::Basic::griewank_rosenbrock: return griewank_rosenbrock;
    case suites::Basic::happycat: return happycat;
    case suites::Basic::hgbat: return hgbat;
    case suites::Basic::katsuura: return katsuura;
    case suites::Basic::levy: return levy;
    case suites::Basic::lunacek: return lunacek;
    case suites::Basic::modified_schwefel: return modified_schwefel;
    case suites::Basic::penalised_1: return penalised_1;
    case suites::Basic::penalised_2: return penalised_2;
    case suites::Basic::quartic: return quartic;
    case suites::Basic::rastrigin: return rastrigin;
    case suites::Basic::rosenbrock: return rosenbrock;
    case suites::Basic::schaffer_f7: return schaffer_f7;
    case suites::Basic::schwefel_1_2: return schwefel_1_2;
    case suites::Basic::schwefel_2_21: return schwefel_2_21;
    case suites::Basic::schwefel_2_22: return schwefel_2_22;
    case suites::Basic::schwefel_2_26: return schwefel_2_26;
    case suites::Basic::sphere: return sphere;
    case suites::Basic::weierstrass: return weierstrass;
    case suites::Basic::zakharov: return zakharov;
  }
  // clang-format on
  return nullptr;
}

}  // namespace knaplab::HWY_NAMESPACE::basic
