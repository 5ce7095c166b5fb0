// Generalised quadratic interpolation (Zhao et al. 2023).

namespace knaplab::HWY_NAMESPACE {

struct Fraction {
  Real numerator;
  Real denominator;
};

/// The parabola through three points with the costs fp, fq, fr.
struct Parabola {
  double fp, fq, fr;

  // The published means depend on this very rounding: three equal coordinates must give exactly 0.
  HWY_INLINE Fraction vertex(Real p, Real q, Real r) const {
    const Real p2 = p * p, q2 = q * q, r2 = r * r;
    return {(q2 - r2) * fp + (r2 - p2) * fq + (p2 - q2) * fr,
            2 * ((q - r) * fp + (r - p) * fq + (p - q) * fr) + 0x1p-52};
  }
};

/// p belongs to the best of the three individuals and r to the worst.
HWY_INLINE Real interpolate(Parabola parabola, Real p, Real q, Real r) {
  // Mirrored so that q is not below p, the rising and the falling cases are one.
  const Real mirror = q - p;
  const Real mp = times_sign(p, mirror), mq = times_sign(q, mirror), mr = times_sign(r, mirror);
  const auto r_between = (mp < mr) & (mr < mq);
  const auto q_between = (mp < mq) & (mq <= mr);
  const Fraction first = parabola.vertex(p, select(r_between, 2 * p - r, q), r);
  const Fraction second = parabola.vertex(p, q, 3 * p - 2 * q);
  // Whether the first vertex lies beyond q shows without dividing, so one division serves both.
  const Real beyond = times_sign(first.numerator - q * first.denominator, first.denominator ^ mirror);
  const auto overshoots = q_between & !(beyond < 0);
  return select(overshoots, second.numerator, first.numerator) /
         select(overshoots, second.denominator, first.denominator);
}

inline void gqi(Search& search, const std::array<Individual, 3>& trio, std::span<double> out) {
  // A stable sort by counting, since branches on scores are mispredicted.
  const int second_beats_first = trio[1].score > trio[0].score ? 1 : 0;
  const int third_beats_first = trio[2].score > trio[0].score ? 1 : 0;
  const int third_beats_second = trio[2].score > trio[1].score ? 1 : 0;
  const int place_of_second = 1 - second_beats_first + third_beats_second;
  const int place_of_third = 2 - third_beats_first - third_beats_second;
  const int order = (1 << (2 * place_of_second)) + (2 << (2 * place_of_third));
  const Individual& best = trio[order & 3];
  const Individual& middle = trio[(order >> 2) & 3];
  const Individual& worst = trio[order >> 4];

  const Parabola parabola{-best.score, -middle.score, -worst.score};
  FiniteCheck check;
  transform(
      out, [&](Real p, Real q, Real r) { return check.add(interpolate(parabola, p, q, r)); }, best.position,
      middle.position, worst.position);
  if (search.bounds_rule != BoundsRule::none) {
    search.redraw_outside_bounds(out);
  } else if (!check.passed()) {
    search.redraw_outside(out, kFinite);
  }
}

}  // namespace knaplab::HWY_NAMESPACE
