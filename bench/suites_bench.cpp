// The time of one evaluation of CEC 2014, against pagmo2's. With KNAPLAB_PUBLIC_DATA both have the
// organisers' data, and their values are compared too. Generated data takes the same work.
#include <pagmo/problems/cec2014.hpp>

#include "knaplab/bench/measure.hpp"
#include "knaplab/core/random.hpp"
#include "knaplab/core/simd/kernels.hpp"
#include "knaplab/experiments/config/load.hpp"

namespace knaplab::bench {
namespace {

constexpr unsigned kDimension = 30;

using Points = std::vector<std::vector<double>>;

Points uniform_points() {
  Random random(1);
  Points points(1000, std::vector<double>(kDimension));
  for (std::vector<double>& point : points) {
    for (double& coordinate : point) coordinate = 200 * random.uniform() - 100;
  }
  return points;
}

template <class Evaluate>
double nanoseconds_each(const Points& points, std::vector<double>& values, Evaluate evaluate) {
  const double seconds = seconds_of([&] { std::ranges::transform(points, values.begin(), evaluate); });
  return 1e9 * seconds / static_cast<double>(points.size());
}

struct Timing {
  double ours = 0;
  double theirs = 0;
  double difference = 0;  ///< The largest between two values, relative.
};

/// The two take turns, so that a busy machine slows both.
Timing time_function(const Problem& problem, unsigned number, const Kernels& kernels) {
  const pagmo::cec2014 rival(number, kDimension);
  const Points points = uniform_points();
  const Bits no_bits;
  std::vector<double> our_values(points.size());
  std::vector<double> their_values(points.size());
  std::vector<double> ours(9);
  std::vector<double> theirs(ours.size());
  for (std::size_t round = 0; round < ours.size(); ++round) {
    ours[round] = nanoseconds_each(points, our_values, [&](const std::vector<double>& point) {
      return problem.evaluate({no_bits, point}, kernels).value;
    });
    theirs[round] = nanoseconds_each(
        points, their_values, [&](const std::vector<double>& point) { return rival.fitness(point)[0]; });
  }
  Timing timing{median(ours), median(theirs)};
  for (std::size_t k = 0; k < points.size(); ++k)
    timing.difference = std::max(timing.difference, std::abs(our_values[k] / their_values[k] - 1));
  return timing;
}

void measure_suite() {
  const std::vector<SimdTarget> usable = usable_simd_targets();
  const SimdTarget target = std::ranges::count(usable, SimdTarget::avx2) > 0 ? SimdTarget::avx2 : usable[0];
  const char* folder = std::getenv("KNAPLAB_PUBLIC_DATA");
  const std::string data = folder != nullptr ? fmt::format("data: '{}/suites/cec2014'", folder) : "seed: 1";
  const std::string config =
      fmt::format("algorithms: de\ninstances: [{{suite: cec2014, dimension: {}, {}}}]", kDimension, data);
  const std::vector<Instance> instances = parse_specification({config}, {}).studies.at(0).instances;

  fmt::print("{:<32}{:>12}{:>12}{:>8}\n", "ns per evaluation", to_string(target), "pagmo2", "ratio");
  std::vector<double> ours(instances.size());
  std::vector<double> theirs(instances.size());
  double difference = 0;
  const auto print_row = [](const std::string& name, double our_time, double their_time) {
    fmt::print("{:<32}{:>12.0f}{:>12.0f}{:>8.1f}\n", name, our_time, their_time, their_time / our_time);
  };
  for (unsigned k = 0; k < instances.size(); ++k) {
    const Timing timing = time_function(*instances[k].problem, k + 1, kernels_for(target));
    ours[k] = timing.ours;
    theirs[k] = timing.theirs;
    difference = std::max(difference, timing.difference);
    print_row(instances[k].name, timing.ours, timing.theirs);
  }
  print_row("geometric mean", geometric_mean(ours), geometric_mean(theirs));
  if (folder != nullptr) fmt::print("The values differ by {:.1e} at most, relative.\n", difference);
  print_at_least("CEC 2014 in 30 dimensions, times as fast as pagmo2",
                 geometric_mean(theirs) / geometric_mean(ours), 5);
}

}  // namespace
}  // namespace knaplab::bench

int main() { return knaplab::bench::report_errors(knaplab::bench::measure_suite); }
