#pragma once

#include <span>
#include <vector>

#include "knaplab/core/random_stream.hpp"
#include "knaplab/core/space.hpp"

namespace knaplab::cma {

/// The default settings of Hansen's tutorial (2016, Table 1), for n coordinates and λ samples.
struct Rates {
  Rates(std::size_t dimension, std::size_t samples, const Kernels& kernels);

  std::vector<double> weights;  ///< By rank. Those of the better half sum to 1, and the others are negative.
  double mu_eff;
  double c_sigma;
  double d_sigma;
  double c_c;
  double c_1;
  double c_mu;
  double expected_norm;  ///< Of n normal numbers.
};

/// The normal distribution that CMA-ES samples and adapts. Its mean is in the problem's units, and all else
/// in widths of each variable's range.
class Distribution {
 public:
  /// It starts round, at a random point.
  Distribution(const Space& space, std::size_t samples, double sigma, RandomStream& random,
               const Kernels& kernels);

  /// Draws sample `k` of this generation into `x`, which may lie outside the space.
  void draw(std::size_t k, RandomStream& random, std::span<double> x);
  /// `order` has the samples' numbers, the best first. Not once it is exhausted.
  void adapt(std::span<const std::size_t> order);

  /// The largest standard deviation of any coordinate.
  double spread() const;
  /// Whether it has shrunk, grown or narrowed beyond what doubles can follow.
  bool is_exhausted() const { return is_exhausted_; }

 private:
  std::span<double> row(std::vector<double>& matrix, std::size_t k) const { return {&matrix[k * n_], n_}; }
  std::span<double> normals_of(std::size_t k) { return {&normals_[k * padded(n_)], padded(n_)}; }
  /// Gives the squared length of the path of σ.
  double move_mean(std::span<const std::size_t> order);
  void adapt_covariance(std::span<const std::size_t> order, bool follows_path);
  void add_outer_product(double weight, std::span<const double> y);
  /// False, with the old factor kept, unless the covariance is positive definite and well enough conditioned.
  bool factorise();
  /// Of a coordinate, in the problem's units.
  double deviation(std::size_t j) const;
  bool has_collapsed() const;

  std::size_t n_;
  const Kernels& kernels_;
  Rates rates_;
  std::size_t generations_per_factor_;
  std::size_t generation_ = 0;
  bool is_exhausted_ = false;

  std::vector<double> widths_;
  std::vector<double> mean_;
  double sigma_;
  std::vector<double> sigma_path_;
  double unfilled_path_ = 1;  ///< The share of that path's variance that its start at 0 still lacks.
  std::vector<double> covariance_path_;
  // Row j of these has column j of the lower triangle, from its entry j on.
  std::vector<double> covariance_;
  std::vector<double> factor_;
  std::vector<double> next_factor_;

  Vector normals_;             ///< z, a padded row for each sample.
  std::vector<double> steps_;  ///< y = A z, likewise.
  std::vector<double> mean_step_;
};

}  // namespace knaplab::cma
