namespace knaplab::HWY_NAMESPACE {

/// Marine predators algorithm (Faramarzi et al. 2020). A generation has two phases: a hunt, then a drift.
class Mpa final : public SearchRule {
 public:
  static SearchRuleKind kind() {
    return {.name = "mpa",
            .parameters = {{"P", {0.5}}, {"FADs", {0.2}, {0, 1}}},
            .accept = Acceptance::not_worse,
            .vectors_per_individual = 1,
            .reads = {.as_they_change = false},
            .phases = 2};
  }

  Mpa(const Parameters& parameters, const Search& search)
      : p_(parameters.at("P")),
        fads_(parameters.at("FADs")),
        draws_(search.new_vector()),
        sigma_(search.population()) {
    std::iota(sigma_.begin(), sigma_.end(), 0);
    rho_ = sigma_;
  }

  void begin_pass(Search& search) override {
    RandomStream& random = search.random;
    if (search.phase == kHunt) {
      t_ = search.progress();
      cf_ = pow(1 - t_, 2 * t_).first();
      elite_ = search.best;
      return;
    }
    jumps_ = random.uniform() < fads_;
    if (!jumps_) {
      const double r = random.uniform();
      eddy_size_ = fads_ * (1 - r) + r;
      random.shuffle(sigma_);
      random.shuffle(rho_);
      frozen_ = search.positions;
    }
  }

  void propose(Search& search, std::size_t i, Vector& v) override {
    if (search.phase == kHunt) {
      hunt(search, i, v);
    } else if (jumps_) {
      jump(search, i, v);
    } else {
      const auto step = [size = eddy_size_](Real x, Real a, Real b) { return x + size * (a - b); };
      transform(v, step, frozen_[i].data(), frozen_[sigma_[i]].data(), frozen_[rho_[i]].data());
    }
  }

 private:
  static constexpr std::size_t kHunt = 0;

  // Given u < FADs, u / FADs is uniform again: one draw decides whether and how far.
  void jump(Search& search, std::size_t i, Vector& v) {
    search.random.fill_uniform(draws_);
    const auto jumped = [cf = cf_, fads = fads_](Real x, Real u, Real low, Real stretch) {
      return select(u < fads, x + cf * (low + u * stretch), x);
    };
    if (search.has_vector_bounds()) {
      const auto step = [=, fads = fads_](Real x, Real u, Real low, Real high) {
        return jumped(x, u, low, (high - low) / fads);
      };
      return transform(v, step, search.positions[i].data(), draws_.data(), search.lows.data(),
                       search.highs.data());
    }
    const double stretch = (search.range.high - search.range.low) / fads_;
    const auto step = [=, low = search.range.low](Real x, Real u) { return jumped(x, u, low, stretch); };
    transform(v, step, search.positions[i].data(), draws_.data());
  }

  void hunt(Search& search, std::size_t i, Vector& v) {
    const bool early = t_ < 1.0 / 3;
    const bool late = t_ >= 2.0 / 3;
    const bool first_half = i < search.population() / 2;
    if (early || (!late && !first_half)) {
      search.random.fill_normal(v);
    } else {
      search.random.fill_levy(levy_, v);
    }
    if (early || (!late && first_half)) {
      search.random.fill_uniform(draws_);
      const auto step = [p = p_](Real x, Real e, Real r, Real u) { return x + p * u * r * (e - r * x); };
      transform(v, step, search.positions[i].data(), elite_.data(), v.data(), draws_.data());
    } else {
      const auto step = [size = p_ * cf_](Real x, Real e, Real r) { return e + size * r * (r * e - x); };
      transform(v, step, search.positions[i].data(), elite_.data(), v.data());
    }
  }

  double p_;
  double fads_;
  LevyShape levy_ = levy_shape(1.5, 0.05);
  bool jumps_ = false;  ///< Or else the drift is an eddy.
  double t_ = 0;
  double cf_ = 1;
  double eddy_size_ = 0;
  Vector elite_;
  Vector draws_;
  std::vector<Vector> frozen_;
  std::vector<std::size_t> sigma_;
  std::vector<std::size_t> rho_;
};

}  // namespace knaplab::HWY_NAMESPACE
