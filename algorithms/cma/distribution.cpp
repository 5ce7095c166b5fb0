// The updates of Hansen (2016), The CMA Evolution Strategy: A Tutorial, with its negative weights. In place
// of an eigendecomposition, the covariance is factorised as C = A Aᵀ with a triangular A (Krause, Arbonès and
// Igel 2016): samples have the same distribution, and the path of σ sums z = A⁻¹ y.
//
// Every loop adds a multiple of one row to another, so a compiler's vectors change no bit of the results.

#include "knaplab/algorithms/cma/distribution.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace knaplab::cma {
namespace {

constexpr double kWorstCondition = 1e14;
constexpr Range kUsableSpreads{1e-150, 1e3};

/// Only from the coordinate `first` on.
void add_multiple(std::span<double> sum, double factor, std::span<const double> term, std::size_t first = 0) {
  double* __restrict const to = sum.data();
  const double* __restrict const from = term.data();
  for (std::size_t i = first; i < sum.size(); ++i) to[i] += factor * from[i];
}

void scale(std::span<double> values, double factor) {
  for (double& value : values) value *= factor;
}

double sum_of(std::span<const double> values) { return std::accumulate(values.begin(), values.end(), 0.0); }

double squared_length(std::span<const double> values) {
  return std::inner_product(values.begin(), values.end(), values.begin(), 0.0);
}

/// How many equal weights would average as much.
double effective_count(std::span<const double> weights) {
  return sum_of(weights) * sum_of(weights) / squared_length(weights);
}

}  // namespace

Rates::Rates(std::size_t dimension, std::size_t samples, const Kernels& kernels) : weights(samples) {
  const auto n = static_cast<double>(dimension);
  for (std::size_t rank = 0; rank < samples; ++rank)
    weights[rank] = kernels.log(static_cast<double>(samples + 1) / static_cast<double>(2 * (rank + 1)));
  const std::span<double> better = std::span(weights).first(samples / 2);
  const std::span<double> worse = std::span(weights).subspan(samples / 2);

  mu_eff = effective_count(better);
  c_sigma = (mu_eff + 2) / (n + mu_eff + 5);
  d_sigma = 1 + 2 * std::max(0.0, std::sqrt((mu_eff - 1) / (n + 1)) - 1) + c_sigma;
  c_c = (4 + mu_eff / n) / (n + 4 + 2 * mu_eff / n);
  c_1 = 2 / ((n + 1.3) * (n + 1.3) + mu_eff);
  c_mu = std::min(1 - c_1, 2 * (0.25 + mu_eff + 1 / mu_eff - 2) / ((n + 2) * (n + 2) + mu_eff));
  expected_norm = std::sqrt(n) * (1 - 1 / (4 * n) + 1 / (21 * n * n));

  // The last of these keeps the covariance positive definite.
  const double negative_sum = std::min(
      {1 + c_1 / c_mu, 1 + 2 * effective_count(worse) / (mu_eff + 2), (1 - c_1 - c_mu) / (n * c_mu)});
  scale(better, 1 / sum_of(better));
  scale(worse, -negative_sum / sum_of(worse));
}

Distribution::Distribution(const Space& space, std::size_t samples, double sigma, RandomStream& random,
                           const Kernels& kernels)
    : n_(space.dimension()),
      kernels_(kernels),
      rates_(n_, samples, kernels),
      generations_per_factor_(static_cast<std::size_t>(
          std::max(1.0, 1 / (10 * static_cast<double>(n_) * (rates_.c_1 + rates_.c_mu))))),
      widths_(n_),
      mean_(n_),
      sigma_(sigma),
      sigma_path_(n_),
      covariance_path_(n_),
      covariance_(n_ * n_),
      normals_(samples * padded(n_)),
      steps_(samples * n_),
      mean_step_(n_) {
  space.sample(random, mean_);
  for (std::size_t j = 0; j < n_; ++j) {
    widths_[j] = space.range(j).high - space.range(j).low;
    row(covariance_, j)[j] = 1;
  }
  factor_ = next_factor_ = covariance_;
}

void Distribution::draw(std::size_t k, RandomStream& random, std::span<double> x) {
  const std::span<double> z = normals_of(k);
  const std::span<double> y = row(steps_, k);
  random.fill_normal(z);
  std::ranges::fill(y, 0);
  for (std::size_t j = 0; j < n_; ++j) add_multiple(y, z[j], row(factor_, j), j);
  for (std::size_t j = 0; j < n_; ++j) x[j] = mean_[j] + sigma_ * widths_[j] * y[j];
}

void Distribution::adapt(std::span<const std::size_t> order) {
  const double path_length = std::sqrt(move_mean(order));
  unfilled_path_ *= (1 - rates_.c_sigma) * (1 - rates_.c_sigma);
  // A long path means that σ is far too small, which the covariance must not make up for.
  const double usual_length = (1.4 + 2 / static_cast<double>(n_ + 1)) * rates_.expected_norm;
  adapt_covariance(order, path_length < usual_length * std::sqrt(1 - unfilled_path_));
  sigma_ *=
      kernels_.exp(std::min(1.0, rates_.c_sigma / rates_.d_sigma * (path_length / rates_.expected_norm - 1)));

  const bool is_due = ++generation_ % generations_per_factor_ == 0;
  is_exhausted_ = (is_due && !factorise()) || has_collapsed();
}

double Distribution::move_mean(std::span<const std::size_t> order) {
  const double path_gain = std::sqrt(rates_.c_sigma * (2 - rates_.c_sigma) * rates_.mu_eff);
  std::ranges::fill(mean_step_, 0);
  scale(sigma_path_, 1 - rates_.c_sigma);
  for (std::size_t rank = 0; rank < order.size() / 2; ++rank) {
    add_multiple(mean_step_, rates_.weights[rank], row(steps_, order[rank]));
    add_multiple(sigma_path_, path_gain * rates_.weights[rank], normals_of(order[rank]));
  }
  for (std::size_t j = 0; j < n_; ++j) mean_[j] += sigma_ * widths_[j] * mean_step_[j];
  return squared_length(sigma_path_);
}

void Distribution::adapt_covariance(std::span<const std::size_t> order, bool follows_path) {
  const double path_variance = rates_.c_c * (2 - rates_.c_c);
  scale(covariance_path_, 1 - rates_.c_c);
  if (follows_path) add_multiple(covariance_path_, std::sqrt(path_variance * rates_.mu_eff), mean_step_);

  const double lost_variance = follows_path ? 0 : path_variance;
  scale(covariance_, 1 + rates_.c_1 * lost_variance - rates_.c_1 - rates_.c_mu * sum_of(rates_.weights));
  add_outer_product(rates_.c_1, covariance_path_);
  for (std::size_t rank = 0; rank < order.size(); ++rank) {
    double weight = rates_.c_mu * rates_.weights[rank];
    // A bad step counts as if it had the usual length, so that a long one cannot remove all variance.
    if (weight < 0)
      weight *= static_cast<double>(n_) / (squared_length(normals_of(order[rank]).first(n_)) + 1e-30);
    add_outer_product(weight, row(steps_, order[rank]));
  }
}

void Distribution::add_outer_product(double weight, std::span<const double> y) {
  for (std::size_t j = 0; j < n_; ++j) add_multiple(row(covariance_, j), weight * y[j], y, j);
}

bool Distribution::factorise() {
  for (std::size_t j = 0; j < n_; ++j) {
    const std::span<double> column = row(next_factor_, j);
    std::ranges::copy(row(covariance_, j), column.begin());
    for (std::size_t k = 0; k < j; ++k)
      add_multiple(column, -row(next_factor_, k)[j], row(next_factor_, k), j);
    const double pivot = column[j];
    // Against its own variance, so that variables of very different weight are no bad condition.
    if (!(pivot * kWorstCondition > row(covariance_, j)[j] && pivot > 0)) return false;
    scale(column.subspan(j), 1 / std::sqrt(pivot));
  }
  std::swap(factor_, next_factor_);
  return true;
}

double Distribution::deviation(std::size_t j) const {
  return sigma_ * widths_[j] * std::sqrt(covariance_[j * n_ + j]);
}

double Distribution::spread() const {
  double variance = 0;
  for (std::size_t j = 0; j < n_; ++j) variance = std::max(variance, covariance_[j * n_ + j]);
  return sigma_ * std::sqrt(variance);
}

bool Distribution::has_collapsed() const {
  const double widest = spread();
  if (!(widest >= kUsableSpreads.low && widest <= kUsableSpreads.high)) return true;
  for (std::size_t j = 0; j < n_; ++j) {
    if (mean_[j] + 0.2 * deviation(j) != mean_[j]) return false;
  }
  return true;
}

}  // namespace knaplab::cma
