// Every function and method of the headers in docs/library.md, called as release 0.2.0 allowed. Nothing here
// runs: the compiler checks the types, and the linker that each is still defined.
#include "knaplab/algorithms/algorithm.hpp"
#include "knaplab/algorithms/operators.hpp"
#include "knaplab/algorithms/run.hpp"
#include "knaplab/algorithms/search_rule.hpp"
#include "knaplab/algorithms/transfer.hpp"
#include "knaplab/core/bits.hpp"
#include "knaplab/core/error.hpp"
#include "knaplab/core/problem.hpp"
#include "knaplab/core/random.hpp"
#include "knaplab/core/random_stream.hpp"
#include "knaplab/core/simd/target.hpp"
#include "knaplab/core/vector.hpp"
#include "knaplab/core/version.hpp"
#include "knaplab/experiments/batch.hpp"
#include "knaplab/experiments/config/load.hpp"
#include "knaplab/experiments/config/presets.hpp"
#include "knaplab/experiments/experiment.hpp"
#include "knaplab/experiments/merge.hpp"
#include "knaplab/experiments/plan.hpp"
#include "knaplab/experiments/results.hpp"
#include "knaplab/experiments/specification.hpp"
#include "knaplab/experiments/sweep.hpp"
#include "knaplab/experiments/tuning.hpp"
#include "knaplab/problems/families.hpp"
#include "knaplab/problems/functions/test_functions.hpp"
#include "knaplab/problems/instance.hpp"
#include "knaplab/problems/knapsack/exact/solver.hpp"
#include "knaplab/problems/knapsack/generate.hpp"
#include "knaplab/problems/knapsack/knapsack.hpp"
#include "knaplab/problems/knapsack/knapsack_problem.hpp"
#include "knaplab/problems/knapsack/load.hpp"
#include "knaplab/report/outputs.hpp"
#include "knaplab/report/tuning_report.hpp"
#include "knaplab/stats/comparison.hpp"
#include "knaplab/tests/release/declarations.hpp"

namespace knaplab::testing {
namespace {

using Path = std::filesystem::path;
using Names = std::vector<std::string>;

static_assert(std::same_as<Warn, std::function<void(const std::string&)>>);
static_assert(std::same_as<Vector, std::vector<double, CacheLineAllocator<double>>>);
static_assert(std::same_as<AlignedVector<float>, std::vector<float, CacheLineAllocator<float>>>);
static_assert(std::same_as<Parameters, std::map<std::string, double>>);
static_assert(std::same_as<Proofs, std::map<std::string, SearchedOptimum>>);
static_assert(std::same_as<CheckValues, std::vector<double>>);
static_assert(std::derived_from<InputError, std::runtime_error> &&
              std::derived_from<Cancelled, std::runtime_error>);
static_assert(std::derived_from<RandomStream, Random> && std::derived_from<TuningOptions, SweepOptions>);
static_assert(std::derived_from<KnapsackProblem, Problem> && std::derived_from<ContinuousProblem, Problem>);
static_assert(std::equality_comparable<Bits> && std::equality_comparable<Measure> &&
              std::equality_comparable<TracePoint> && std::equality_comparable<RunResult>);
static_assert(kBlock == 16 && padded(17) == 32 && kMaxTracePoints == 256 && RandomStream::kMaxPartners >= 8);

[[gnu::used]] void call_bits(Bits& bits, const Bits& fixed, std::size_t index, std::string_view text) {
  gives<Bits>(Bits());
  gives<Bits>(Bits(index));
  gives<Bits>(Bits::from_string(text));
  gives<std::size_t>(fixed.size());
  gives<bool>(fixed[index]);
  gives<std::span<const std::uint64_t>>(fixed.words());
  gives<std::span<std::uint64_t>>(bits.words());
  gives<std::size_t>(fixed.count());
  gives<std::size_t>(fixed.find(true, index));
  gives<std::string>(fixed.to_string());
  fixed.for_each_one([](std::size_t /*index*/) {});
  bits.flip(index);
  bits.flip_if(index, true);
  bits.clear_padding();
  bits.clear();
}

[[gnu::used]] void call_random(std::uint64_t seed, const Kernels& kernels, std::span<double> doubles,
                               std::span<float> floats, std::span<std::size_t> numbers) {
  Random random(seed);
  gives<std::uint64_t>(random.bits());
  gives<double>(random.uniform());
  gives<std::uint64_t>(random.below(seed));
  RandomStream stream(seed, kernels);
  gives<double>(stream.normal());
  gives<RandomLanes>(stream.lanes());
  gives<std::array<std::size_t, 2>>(stream.partners<2>(0, 3));
  gives<LevyShape>(levy_shape(kLevyBetas.low));
  stream.fill_uniform(doubles);
  stream.fill_thresholds(floats);
  stream.fill_normal(doubles);
  stream.fill_levy(levy_shape(1.5, 0.01), doubles);
  stream.draw_partners(0, 3, numbers);
  stream.shuffle(numbers);
}

[[gnu::used]] void call_core(const Place& place, const Warn& warn, const std::string& text,
                             SimdTarget target) {
  gives<std::string>(to_string(place));
  gives<InputError>(InputError(text));
  gives<InputError>(InputError(place, text));
  gives<Cancelled>(Cancelled());
  gives<Warn>(without_repeats(warn));
  warn_at(warn, place, text);
  gives<std::string_view>(version());
  gives<std::string_view>(to_string(target));
  gives<std::vector<SimdTarget>>(usable_simd_targets());
  gives<SimdTarget>(find_simd_target(std::string_view(text)));
}

[[gnu::used]] void call_families(const InstanceRequest& request, const config::Node& list, const Warn& warn,
                                 const std::vector<InstanceSource>& own, const Proof& proof) {
  gives<double>(continuous_tolerance(1.0));
  gives<bool>(proof.proven());
  gives<std::vector<Family>>(families());
  gives<std::vector<InstanceSource>>(instance_sources());
  gives<std::string>(own[0].key());
  gives<std::vector<config::Setting>>(source_settings(std::string_view("file")));
  gives<std::vector<config::Setting>>(item_settings(own[0]));
  gives<InstanceSource>(source_for(request, own[0].key()));
  gives<InstanceSource>(source_for(request, own[0].key(), own));
  gives<std::vector<Instance>>(list_instances(list, warn));
  gives<std::vector<Instance>>(list_instances(list, warn, own));
  report_guesses(std::vector<const std::vector<Instance>*>(), warn);
}

[[gnu::used]] void call_knapsacks(const Knapsack& knapsack, const std::string& text, const Path& path,
                                  const ReadOptions& options, const Warn& warn,
                                  const GeneratorSettings& settings, std::vector<LoadedInstance>& loaded) {
  gives<std::size_t>(knapsack.size());
  gives<double>(knapsack.value_of(std::int64_t{1}));
  gives<KnapsackProblem>(KnapsackProblem(knapsack));
  gives<Names>(instance_formats());
  gives<std::vector<LoadedInstance>>(load_instances(text, path, options, warn));
  gives<std::vector<LoadedInstance>>(parse_instances(std::string_view(text), path, options, warn));
  make_names_distinct(loaded);
  gives<std::vector<Knapsack>>(builtin_instances());
  gives<Names>(instance_classes());
  gives<bool>(is_instance_class(text));
  gives<std::int64_t>(generated_constraints(settings));
  gives<Knapsack>(generate_instance(settings));
  gives<ExactResult>(solve_exact(knapsack));
  gives<bool>(solve_exact(knapsack, ExactLimits()).proven());
}

[[gnu::used]] void call_test_functions(const TestFunction& function, std::size_t dimension,
                                       std::optional<std::uint64_t> shift) {
  gives<std::span<const TestFunction>>(test_functions());
  const ContinuousProblem problem(function, dimension, shift);
  gives<double>(problem.optimum());
  gives<std::vector<double>>(problem.best_position());
}

[[gnu::used]] void call_search(Search& search, const Search& seen, Turns& turns, const Turns& seen_turns,
                               std::span<const std::uint32_t> flips, std::span<const std::size_t> order) {
  gives<std::size_t>(seen.population());
  gives<double>(seen.progress());
  gives<Vector>(seen.new_vector());
  gives<bool>(search.redraw_outside(std::span<double>(turns.candidate()), kFinite));
  gives<bool>(seen_turns.finished());
  gives<Vector>(turns.candidate());
  gives<Bits>(seen_turns.candidate_bits());
  gives<double>(turns.evaluate(order[0]));
  gives<double>(turns.evaluate_flips(flips));
  gives<bool>(seen_turns.wins(std::optional<Acceptance>(), 1.0, order[0]));
  gives<Update>(seen_turns.update());
  turns.accept(order[0], 1.0);
  turns.skip();
  turns.renumber(order);
  turns.set_aside(order[0], order[1]);
  turns.bring_back(order[1], order[0]);
  gives<std::vector<SearchRuleKind>>(native_search_rules());
}

[[gnu::used]] void call_algorithms(const Algorithm& algorithm, const Problem& problem,
                                   const ProblemTraits& traits, const RunSettings& settings,
                                   const std::string& text, Bits& bits, OperatorContext& context) {
  gives<BoundsRule>(algorithm.bounds.rule_for(traits.domain));
  gives<Range>(algorithm.bounds.range_for(traits));
  gives<std::optional<std::string>>(
      why_unusable(algorithm, traits, settings.population, settings.evaluations));
  gives<std::vector<Transfer>>(builtin_transfers());
  gives<Transfer>(formula_transfer(text, text, algorithm.parameters));
  gives<std::span<const OperatorKind>>(operator_kinds());
  apply_operators(algorithm.operators, bits, context);
  gives<std::optional<RunResult>>(run_algorithm(algorithm, problem, settings));
  gives<std::int64_t>(run_memory_bytes(algorithm, traits, settings.population));
  gives<double>(algorithm.rule.parameters[0].preset);
  gives<std::optional<double>>(operator_kinds()[0].preset_rate);
}

[[gnu::used]] void call_stats(const stats::Scores& scores, const stats::ComparisonSettings& settings) {
  gives<std::vector<double>>(scores.at(0, 1));
  gives<stats::Comparison>(stats::compare(scores, settings));
}

[[gnu::used]] void call_configs(const std::string& name, const ConfigText& text, const Warn& warn,
                                const Extensions& own, const Specification& specification) {
  gives<Specification>(read_specification(name, warn));
  gives<Specification>(read_specification(name, warn, own));
  gives<Specification>(parse_specification(text, warn));
  gives<Specification>(parse_specification(text, warn, own));
  gives<Experiment>(load_experiment(name, warn));
  gives<Experiment>(load_experiment(name, warn, own));
  gives<Experiment>(make_experiment(specification, warn));
  gives<Experiment>(make_experiment(specification, warn, OptimaOptions()));
  gives<std::vector<BuiltinConfig>>(builtin_configs());
  gives<std::vector<Preset>>(presets());
  gives<Algorithm>(preset_algorithm(std::string_view(name)));
}

[[gnu::used]] void call_plans(const Study& study, const Entry& entry, const PlannedInstance& instance) {
  gives<std::optional<double>>(instance.success_value());
  gives<std::string>(entry.definition_on(instance));
  gives<std::int64_t>(entry.population_on(instance));
  gives<std::int64_t>(entry.evaluations_on(instance));
  gives<std::string>(entry.whole_label());
  gives<bool>(study.shows(std::string_view(kMetricNames[0])));
  gives<std::optional<double>>(stop_value(study, instance));
  gives<std::string>(cell_key(study, entry, instance));
  gives<std::uint64_t>(run_seed(study, instance, study.runs));
}

[[gnu::used]] void call_sweeps(const Experiment& experiment, const Results& results, const Path& folder,
                               const Warn& warn, const std::function<void(const Plan&)>& check,
                               std::ostream& out) {
  gives<Sweep>(run_batch(experiment));
  gives<Sweep>(run_batch(experiment, BatchOptions()));
  gives<std::optional<StoredRun>>(find_run(results, Job()));
  gives<std::int64_t>(run_sweep(experiment, SweepOptions()).progress.left());
  gives<Proofs>(stored_proofs(folder));
  gives<std::unique_ptr<Results>>(open_results(folder));
  gives<Merged>(merge_folders(std::vector<Path>(), folder, warn));
  gives<Merged>(merge_folders(std::vector<Path>(), folder, warn, check));
  gives<ReportFormat>(find_report_format(std::string_view("csv")));
  check_output_folder(folder, Names());
  write_outputs(results, folder, out, warn);
  write_outputs(results, folder, out, warn, ReportFormat::csv);
}

[[gnu::used]] void call_tunings(const std::string& name, const ConfigText& text, const TuningOptions& options,
                                const Warn& warn, const Extensions& own, const Tuning& tuning) {
  gives<std::function<Path(const std::string&)>>(options.choose_folder);
  gives<std::optional<Path>>(options.config_folder);
  gives<Tuning>(tune(name, options, warn));
  gives<Tuning>(tune(name, options, warn, own));
  gives<Tuning>(tune(text, options, warn));
  gives<Tuning>(tune(text, options, warn, own));
  report::check_tuning_folder(tuning.folder);
  report::write_tuning_files(tuning, warn);
  gives<std::vector<report::Chapter>>(report::tuning_chapters(tuning));
}

}  // namespace
}  // namespace knaplab::testing
