// Sums and products whose bits do not depend on the vector width. Term j always goes to partial result
// j mod 8, and the eight are joined in a fixed order.

namespace knaplab::HWY_NAMESPACE {

inline constexpr std::size_t kPartials = 8;
static_assert(kPartials % Real::kCount == 0);

struct Adding {
  static constexpr double kNeutral = 0;
  template <class T>
  HWY_INLINE static T join(T a, T b) {
    return a + b;
  }
};

struct Multiplying {
  static constexpr double kNeutral = 1;
  template <class T>
  HWY_INLINE static T join(T a, T b) {
    return a * b;
  }
};

/// `term(j)` gives the terms from j on. Its lanes from `count` on may hold anything.
template <class Way, class Term>
HWY_INLINE double join_terms(std::size_t count, Term term) {
  alignas(64) double partials[kPartials];
  for (std::size_t j = 0; j < kPartials; j += Real::kCount) Real(Way::kNeutral).store(partials + j);
  for (std::size_t j = 0; j < count; j += Real::kCount) {
    const Mask<double> counts{hn::FirstN(Real::kTag, std::min(count - j, Real::kCount))};
    double* partial = partials + j % kPartials;
    Way::join(Real::load(partial), select(counts, term(j), Way::kNeutral)).store(partial);
  }
  const auto pair = [&](std::size_t k) { return Way::join(partials[k], partials[k + 4]); };
  return Way::join(Way::join(pair(0), pair(2)), Way::join(pair(1), pair(3)));
}

template <class Term>
HWY_INLINE double sum_over(std::size_t count, Term term) {
  return join_terms<Adding>(count, term);
}

template <class Term>
HWY_INLINE double product_over(std::size_t count, Term term) {
  return join_terms<Multiplying>(count, term);
}

}  // namespace knaplab::HWY_NAMESPACE
