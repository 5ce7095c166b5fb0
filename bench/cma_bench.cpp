// `cma-es` against pagmo2's, with the same population and first step size.

#include <fmt/format.h>

#include <pagmo/algorithms/cmaes.hpp>
#include <pagmo/population.hpp>

#include <numeric>

#include "knaplab/algorithms/run.hpp"
#include "knaplab/bench/measure.hpp"
#include "knaplab/core/error.hpp"
#include "knaplab/core/random.hpp"
#include "knaplab/experiments/config/presets.hpp"

namespace knaplab::bench {
namespace {

constexpr double kTarget = 1e-8;
constexpr Range kBox{-5, 5};
constexpr int kSeeds = 31;
constexpr std::int64_t kBudget = 200'000;

using Function = std::function<double(std::span<const double>)>;

double sphere(std::span<const double> x) {
  double sum = 0;
  for (const double coordinate : x) sum += (coordinate - 1) * (coordinate - 1);
  return sum;
}

double rosenbrock(std::span<const double> x) {
  double sum = 0;
  for (std::size_t j = 0; j + 1 < x.size(); ++j) {
    const double valley = x[j + 1] - x[j] * x[j];
    sum += 100 * valley * valley + (x[j] - 1) * (x[j] - 1);
  }
  return sum;
}

/// Its condition is 1e6, and its axes are random and orthogonal.
Function rotated_ellipsoid(std::size_t n) {
  Random random(n);
  std::vector<std::vector<double>> axes(n, std::vector<double>(n));
  const auto dot = [](const auto& a, const auto& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
  };
  for (std::size_t k = 0; k < n; ++k) {
    for (double& entry : axes[k]) entry = random.uniform() - 0.5;
    for (std::size_t earlier = 0; earlier < k; ++earlier) {
      const double along = dot(axes[k], axes[earlier]) / dot(axes[earlier], axes[earlier]);
      for (std::size_t j = 0; j < n; ++j) axes[k][j] -= along * axes[earlier][j];
    }
    const double length = std::pow(1e3, static_cast<double>(k) / static_cast<double>(n - 1));
    const double stretch = length / std::sqrt(dot(axes[k], axes[k]));
    for (double& entry : axes[k]) entry *= stretch;
  }
  return [axes, dot](std::span<const double> x) {
    double sum = 0;
    for (const std::vector<double>& axis : axes) sum += dot(axis, x) * dot(axis, x);
    return sum;
  };
}

class FunctionProblem final : public Problem {
 public:
  FunctionProblem(const Function& function, std::size_t n) : function_(function), n_(n) {}
  ProblemTraits traits() const override { return {Domain::continuous, Goal::minimise, n_, 0, kBox}; }
  std::string numbers() const override { return ""; }
  Evaluation evaluate(const Candidate& candidate, const Kernels& /*kernels*/) const override {
    return {function_(candidate.position)};
  }

 private:
  const Function& function_;
  std::size_t n_;
};

struct Descent {
  std::int64_t evaluations = 0;
  bool reached = false;
};

/// pagmo copies its problems, and ends a run at a value only by an exception.
struct PagmoFunction {
  const Function* function = nullptr;
  std::size_t n = 0;
  Descent* descent = nullptr;

  pagmo::vector_double fitness(const pagmo::vector_double& x) const {
    const double value = (*function)(x);
    descent->reached = value <= kTarget;
    if (++descent->evaluations == kBudget || descent->reached) throw Cancelled();
    return {value};
  }
  std::pair<pagmo::vector_double, pagmo::vector_double> get_bounds() const {
    return {pagmo::vector_double(n, kBox.low), pagmo::vector_double(n, kBox.high)};
  }
};

/// Over the runs that reach the target, since Rosenbrock's function has a second minimum.
struct Successes {
  std::vector<double> evaluations;
  std::vector<double> nanoseconds;

  template <class Run>
  void add(Run run) {
    Descent descent;
    const double seconds = seconds_of([&] { descent = run(); });
    if (!descent.reached) return;
    evaluations.push_back(static_cast<double>(descent.evaluations));
    nanoseconds.push_back(1e9 * seconds / evaluations.back());
  }
};

void compare(const std::string& name, const Function& function, std::size_t n) {
  const FunctionProblem problem(function, n);
  const Algorithm algorithm = preset_algorithm("cma-es", problem.traits());
  const std::int64_t population = algorithm.population.value_or(0);
  Successes ours;
  Successes theirs;
  for (unsigned seed = 1; seed <= kSeeds; ++seed) {
    ours.add([&] {
      const auto run = run_algorithm(algorithm, problem,
                                     {population, kBudget, seed, kTarget, usable_simd_targets().front()});
      return run ? Descent{run->evaluations, run->best <= kTarget} : Descent();
    });
    theirs.add([&] {
      Descent descent;
      const pagmo::cmaes cmaes(kBudget, -1, -1, -1, -1, algorithm.parameters.at("sigma"), 0, 1e-12, false,
                               false, seed);
      try {
        cmaes.evolve(pagmo::population(PagmoFunction{&function, n, &descent}, population, seed));
      } catch (const Cancelled&) {  // The descent has the count.
      }
      return descent;
    });
  }
  if (ours.evaluations.empty() || theirs.evaluations.empty())
    throw std::runtime_error("no run solved " + name);
  fmt::print("{} in {} dimensions: {} and {} of {} runs reach {}\n", name, n, ours.evaluations.size(),
             theirs.evaluations.size(), kSeeds, kTarget);
  const auto print = [](const char* what, const auto& own, const auto& other, double most) {
    print_at_most(fmt::format("  {}: {:.0f} ÷ {:.0f}", what, median(own), median(other)),
                  median(own) / median(other), most);
  };
  print("evaluations", ours.evaluations, theirs.evaluations, 1.25);
  print("ns per evaluation, the function's included", ours.nanoseconds, theirs.nanoseconds, 0.5);
}

void measure_cma() {
  fmt::print("cma-es ÷ pagmo2's, as medians\n");
  for (const std::size_t n : {10, 30}) {
    compare("The sphere", sphere, n);
    compare("A rotated ellipsoid", rotated_ellipsoid(n), n);
    compare("Rosenbrock", rosenbrock, n);
  }
}

}  // namespace
}  // namespace knaplab::bench

int main() { return knaplab::bench::report_errors(knaplab::bench::measure_cma); }
