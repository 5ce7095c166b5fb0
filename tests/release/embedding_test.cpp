// A program written against release 0.2.0. It overrides each virtual function of the public headers, and must
// keep compiling and getting the same numbers.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include "knaplab/algorithms/search_rule.hpp"
#include "knaplab/core/bits.hpp"
#include "knaplab/experiments/batch.hpp"
#include "knaplab/experiments/config/presets.hpp"
#include "knaplab/problems/instance.hpp"
#include "knaplab/stats/comparison.hpp"
#include "knaplab/tests/release/release.hpp"

namespace knaplab::testing {
namespace {

constexpr std::size_t kSites = 30;
constexpr std::size_t kLeastSites = 12;

Evaluation evaluation_of_sites(const Bits& bits) {
  double cost = 0;
  bits.for_each_one([&](std::size_t site) { cost += static_cast<double>(1 + site * 7 % 11); });
  const std::size_t lacking = kLeastSites - std::min(bits.count(), kLeastSites);
  return {cost, lacking == 0, 11.0 * static_cast<double>(lacking)};
}

class SitesTally final : public Tally {
 public:
  void flip(Bits& bits, std::span<const std::uint32_t> indices) override {
    for (const std::uint32_t index : indices) bits.flip(index);
    evaluation_ = evaluation_of_sites(bits);
  }
  Evaluation evaluation() const override { return evaluation_; }

 private:
  Evaluation evaluation_ = evaluation_of_sites(Bits(kSites));
};

/// The cheapest choice of enough sites.
class Sites final : public Problem {
 public:
  ProblemTraits traits() const override {
    return {.goal = Goal::minimise,
            .dimension = kSites,
            .constraints = 1,
            .repairable = true,
            .has_items = true,
            .has_prices = true,
            .highest_cost = 400};
  }
  std::string numbers() const override { return "twelve of thirty sites"; }
  Evaluation evaluate(const Candidate& candidate, const Kernels& /*kernels*/) const override {
    return evaluation_of_sites(candidate.bits);
  }
  Evaluation repair(Bits& bits, const Kernels& /*kernels*/) const override {
    while (bits.count() < kLeastSites) bits.flip(bits.find(false, 0));
    return evaluation_of_sites(bits);
  }
  Evaluation repair_by_prices(Bits& bits, const Kernels& kernels) const override {
    while (bits.count() > kLeastSites) bits.flip(bits.find(true, 0));
    return repair(bits, kernels);
  }
  Item item(std::size_t index) const override { return {1, static_cast<double>(1 + index * 7 % 11)}; }
  void pack(std::span<const std::uint32_t> order, std::span<double> packed) const override {
    for (const std::uint32_t site : order.first(kLeastSites)) packed[site] = 1;
  }
  std::unique_ptr<Tally> tally(const Kernels& /*kernels*/) const override {
    return std::make_unique<SitesTally>();
  }
  std::unique_ptr<Problem> for_one_run() const override { return std::make_unique<Sites>(); }
  std::vector<Measure> measures() const override { return {{"sites", "Sites", "How many are open."}}; }
  std::vector<double> measure(const Bits& bits, const Kernels& /*kernels*/) const override {
    return {static_cast<double>(bits.count())};
  }
};

class SitesData final : public InstanceData {
 public:
  bool has_exact_solver() const override { return true; }
  Proof solve_exactly(const ExactLimits& /*limits*/) const override { return {.value = 32, .bound = 32}; }
  int solver_revision() const override { return 2; }
  std::optional<double> linear_bound() const override { return 32; }
  std::string good_preset() const override { return "ga"; }
  std::vector<std::string> labels() const override { return {}; }
  SolutionView view(const std::string& /*solution*/) const override { return {.noun = "choice"}; }
  std::string file_text() const override { return "30 12\n"; }
};

/// It has only what it must have, so no new virtual function may be pure.
class Ridge final : public Problem {
 public:
  ProblemTraits traits() const override { return {Domain::continuous, Goal::maximise, 2, 0, {-3, 5}}; }
  std::string numbers() const override { return "a ridge"; }
  Evaluation evaluate(const Candidate& candidate, const Kernels& /*kernels*/) const override {
    return {-std::abs(candidate.position[0] - 1) - 2 * std::abs(candidate.position[1] - 2)};
  }
};

/// Everyone follows the leader, and then the first tries again. Each hook changes the numbers.
class TwoPasses final : public SearchRule {
 public:
  explicit TwoPasses(double width) : width_(width) {}
  void begin_generation(Search& /*search*/, Turns& turns) override { turns.set_aside(1, 0); }
  void begin_pass(Search& search) override { pull_ = search.random.uniform(); }
  void propose(Search& search, std::size_t i, Vector& v) override {
    search.random.fill_normal(v);
    for (std::size_t j = 0; j < search.dimension; ++j)
      v[j] = search.positions[i][j] + pull_ * (search.best[j] - search.positions[i][j]) + width_ * v[j];
  }
  void observe(std::size_t /*i*/, const Vector& /*v*/, double /*score*/) override { width_ *= 0.99; }
  bool arrange_pass(Search& search, Turns& turns) override {
    if (search.phase == 0) return false;
    propose(search, 0, turns.candidate());
    const double score = turns.evaluate(0);
    if (turns.wins(Acceptance::not_worse, score, 0)) turns.accept(0, score);
    return true;
  }
  void end_generation(Search& /*search*/, Turns& turns) override { turns.bring_back(0, 2); }

 private:
  double width_;
  double pull_ = 0;
};

struct OnlyProposes : SearchRule {
  void propose(Search& /*search*/, std::size_t /*i*/, Vector& /*v*/) override {}
};
struct OnlyViews : InstanceData {
  SolutionView view(const std::string& /*solution*/) const override { return {}; }
};
struct OwnResults : Results {
  const Plan& plan() const override { return own_plan; }
  std::vector<Provenance> provenance() const override { return {}; }
  void for_each_run(const std::string& /*cell*/, std::int64_t /*runs*/,
                    const std::function<void(const StoredRun&)>& /*visit*/) const override {}

  Plan own_plan;
};
static_assert(!std::is_abstract_v<OnlyProposes> && !std::is_abstract_v<OnlyViews> &&
              !std::is_abstract_v<OwnResults>);

Algorithm two_passes() {
  const auto create = [](const Parameters& parameters, const Search& /*search*/) {
    return std::make_unique<TwoPasses>(parameters.at("width"));
  };
  return {.rule = {.name = "two-passes",
                   .revision = "1",
                   .parameters = {{"width", {1}}},
                   .least_population = 3,
                   .create = create,
                   .phases = 2},
          .parameters = {{"width", 2}}};
}

Specification own_specification() {
  Algorithm on_bits = two_passes();
  on_bits.transfer = builtin_transfers().at(1);
  on_bits.operators = {{0.5, {{&operator_kinds()[2]}}}};
  std::vector<EntrySpecification> entries{{"own", on_bits, 6, 200}};
  for (const char* name : {"biqio-repair", "chu-beasley", "rls", "mmas"})
    entries.push_back({name, preset_algorithm(name), 6, 200});
  const Instance sites{
      .name = "sites", .problem = std::make_shared<Sites>(), .data = std::make_shared<SitesData>()};
  const Instance ridge{"ridge", std::make_shared<Ridge>()};
  return {"embedded",
          {{"bits", {sites}, entries, 2},
           {"vectors", {ridge}, {{"own", two_passes(), 6, 200}, {"de", preset_algorithm("de"), 6, 200}}, 2}}};
}

TEST_CASE("a program's own problems and rule give the released keys and runs") {
  const Experiment experiment = make_experiment(own_specification(), {});
  const Sweep sweep = run_batch(experiment);
  std::string csv = "study,algorithm,key,optimum,seed,best,best_at,gains,solution,measures\n";
  for (const Study& study : experiment.plan.studies) {
    const PlannedInstance& instance = experiment.plan.instances.at(study.instances.at(0));
    for (const Entry& entry : study.entries) {
      const std::string key = cell_key(study, entry, instance);
      sweep.results->for_each_run(key, study.runs, [&](const StoredRun& run) {
        csv += fmt::format("{},{},{},{},{},{},{},{},{},{}\n", study.name, entry.algorithm, key,
                           instance.optimum.value_or(0), run.seed, run.result.best, run.result.best_at,
                           run.result.trace.size(), run.result.solution, fmt::join(run.result.measures, " "));
      });
    }
  }
  kRelease02.check_rows(csv, "embedded.csv");
}

TEST_CASE("the released structs keep the defaults that decide numbers") {
  const RunSettings run;
  CHECK((run.population == 100 && run.evaluations == 50'000 && run.seed == 1 && !run.stop_at));
  const StudySpecification study;
  CHECK((study.runs == 20 && study.seed == 1 && !study.stop_at_optimum && study.alpha == 0.05 &&
         study.rope == 1));
  const Algorithm algorithm;
  CHECK((algorithm.init == Init::binary && algorithm.binarisation == Binarisation::set &&
         algorithm.threshold == 0.5));
  CHECK((algorithm.constraints == ConstraintHandling::negate && algorithm.penalty_factor == 1));
  const stats::ComparisonSettings comparison;
  CHECK((comparison.alpha == 0.05 && comparison.seed == 1 && comparison.rope == 1 && !comparison.control));
  CHECK(stats::Scores().better == stats::Better::higher);
  CHECK(Specification().exact_work == 200'000'000);
}

}  // namespace
}  // namespace knaplab::testing
