// The structs and enumerations of the headers in docs/library.md, as release 0.2.0 declared them. Each may
// grow at its end. Nothing here is ever changed to make a build pass.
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

static_assert(begins_with(Domain::binary, Domain::continuous));
static_assert(begins_with(Goal::maximise, Goal::minimise));
static_assert(begins_with(SimdTarget::avx512, SimdTarget::avx2, SimdTarget::sse4, SimdTarget::portable,
                          SimdTarget::neon));
static_assert(begins_with(BoundsRule::none, BoundsRule::clamp, BoundsRule::redraw));
static_assert(begins_with(Acceptance::better, Acceptance::not_worse, Acceptance::always, Acceptance::never,
                          Acceptance::distinct));
static_assert(begins_with(Update::immediate, Update::leader, Update::generation));
static_assert(begins_with(Init::binary, Init::uniform, Init::empty, Init::formula));
static_assert(begins_with(Form::position, Form::bits));
static_assert(begins_with(ConstraintHandling::negate, ConstraintHandling::zero, ConstraintHandling::penalty,
                          ConstraintHandling::repair));
static_assert(begins_with(Binarisation::set, Binarisation::flip, Binarisation::threshold,
                          Binarisation::formula));
static_assert(begins_with(ReportFormat::text, ReportFormat::csv, ReportFormat::markdown, ReportFormat::latex,
                          ReportFormat::html, ReportFormat::ioh, ReportFormat::brief));
static_assert(begins_with(stats::Better::higher, stats::Better::lower));

TEST_CASE("the released structs of core keep their fields") {
  check_fields<Range>(field<double>(&Range::low), field<double>(&Range::high));
  check_fields<ProblemTraits>(
      field<Domain>(&ProblemTraits::domain), field<Goal>(&ProblemTraits::goal),
      field<std::size_t>(&ProblemTraits::dimension), field<std::size_t>(&ProblemTraits::constraints),
      field<Range>(&ProblemTraits::range), field<bool>(&ProblemTraits::repairable),
      field<int>(&ProblemTraits::revision), field<int>(&ProblemTraits::repair_revision),
      field<bool>(&ProblemTraits::has_items), field<bool>(&ProblemTraits::has_prices),
      field<std::optional<double>>(&ProblemTraits::highest_cost), field<bool>(&ProblemTraits::is_users_own));
  check_fields<Candidate>(reference_field<const Bits&, decltype(Candidate::bits)>(),
                          field<std::span<const double>>(&Candidate::position));
  check_fields<Evaluation>(field<double>(&Evaluation::value), field<bool>(&Evaluation::feasible),
                           field<double>(&Evaluation::violation));
  check_fields<Item>(field<double>(&Item::profit), field<double>(&Item::weight));
  check_fields<Measure>(field<std::string>(&Measure::key), field<std::string>(&Measure::heading),
                        field<std::string>(&Measure::note));
  check_fields<Place>(field<std::string>(&Place::file), field<std::size_t>(&Place::line),
                      field<std::size_t>(&Place::column));
}

TEST_CASE("the released structs of problems keep their fields") {
  check_fields<ExactLimits>(field<std::int64_t>(&ExactLimits::work),
                            field<std::int64_t>(&ExactLimits::memory_bytes),
                            field<std::optional<double>>(&ExactLimits::seconds),
                            field<const std::atomic<bool>*>(&ExactLimits::cancel));
  check_fields<Proof>(field<double>(&Proof::value), field<double>(&Proof::bound),
                      field<std::string>(&Proof::solution));
  check_fields<SolutionView>(
      field<std::string>(&SolutionView::noun), field<std::string>(&SolutionView::instance_size),
      field<std::string>(&SolutionView::solution_size), field<double>(&SolutionView::value),
      field<std::function<std::string(double)>>(&SolutionView::spell),
      field<std::vector<std::string>>(&SolutionView::headings), field<std::size_t>(&SolutionView::rows),
      field<std::function<std::vector<std::string>(std::size_t)>>(&SolutionView::row),
      field<std::vector<std::vector<std::string>>>(&SolutionView::totals),
      field<std::string>(&SolutionView::json), field<std::string>(&SolutionView::fault));
  check_fields<Guess>(field<Place>(&Guess::place), field<std::string>(&Guess::text));
  check_fields<Instance>(
      field<std::string>(&Instance::name), field<std::shared_ptr<const Problem>>(&Instance::problem),
      field<std::optional<double>>(&Instance::optimum), field<bool>(&Instance::optimum_proven),
      field<std::optional<double>>(&Instance::best_known), field<double>(&Instance::tolerance),
      field<std::optional<Range>>(&Instance::best_coordinates),
      field<std::shared_ptr<const InstanceData>>(&Instance::data),
      field<std::filesystem::path>(&Instance::file), field<std::string>(&Instance::reading),
      field<std::int64_t>(&Instance::numbers), field<Place>(&Instance::place),
      field<std::optional<int>>(&Instance::decimals),
      field<std::shared_ptr<const std::vector<Guess>>>(&Instance::guesses));
  check_fields<Constraint>(field<std::vector<std::int64_t>>(&Constraint::weights),
                           field<std::int64_t>(&Constraint::capacity), field<int>(&Constraint::decimals),
                           field<std::string>(&Constraint::name));
  check_fields<Knapsack>(
      field<std::string>(&Knapsack::name), field<std::vector<std::int64_t>>(&Knapsack::profits),
      field<int>(&Knapsack::profit_decimals), field<std::vector<Constraint>>(&Knapsack::constraints),
      field<std::vector<std::string>>(&Knapsack::item_names),
      field<std::optional<double>>(&Knapsack::stated_optimum),
      field<std::optional<double>>(&Knapsack::best_known));
  check_fields<LoadedInstance>(field<Knapsack>(&LoadedInstance::knapsack),
                               field<std::filesystem::path>(&LoadedInstance::file),
                               field<std::string>(&LoadedInstance::reading));
  check_fields<GeneratorSettings>(
      field<std::string>(&GeneratorSettings::instance_class), field<std::int64_t>(&GeneratorSettings::items),
      field<std::int64_t>(&GeneratorSettings::range), field<std::uint64_t>(&GeneratorSettings::seed),
      field<double>(&GeneratorSettings::tightness), field<std::int64_t>(&GeneratorSettings::constraints));
  check_fields<ExactResult>(field<std::int64_t>(&ExactResult::profit),
                            field<std::int64_t>(&ExactResult::bound),
                            field<std::string>(&ExactResult::solution));
  check_fields<TestFunction>(
      field<std::string_view>(&TestFunction::name), field<double>(&TestFunction::bound),
      field<double>(&TestFunction::best_coordinate), field<double>(&TestFunction::least_per_dimension),
      field<std::size_t>(&TestFunction::least_dimension),
      field<double (*)(std::span<const double> x, std::span<const double> offset, const Kernels&)>(
          &TestFunction::value),
      field<int>(&TestFunction::revision));
  check_fields<InstanceRequest>(reference_field<const config::Node&, decltype(InstanceRequest::item)>(),
                                reference_field<const config::Node&, decltype(InstanceRequest::value)>(),
                                reference_field<const Warn&, decltype(InstanceRequest::warn)>());
  check_fields<InstanceSource>(
      field<std::vector<config::Setting>>(&InstanceSource::settings),
      field<bool>(&InstanceSource::takes_optimum),
      field<std::function<bool(const InstanceRequest&)>>(&InstanceSource::recognises),
      field<std::function<std::vector<Instance>(const InstanceRequest&)>>(&InstanceSource::read),
      field<std::function<std::int64_t(const InstanceRequest&)>>(&InstanceSource::numbers_ahead));
  check_fields<FileFormat>(
      field<std::vector<std::string>>(&FileFormat::names),
      field<std::vector<std::string>>(&FileFormat::aliases),
      field<std::vector<config::Setting>>(&FileFormat::settings),
      field<bool (*)(const instances::Source&, const config::Node&)>(&FileFormat::is_marked),
      field<bool (*)(const instances::NumberFile&)>(&FileFormat::resembles),
      field<std::vector<Instance> (*)(const instances::Source&, const config::Node&)>(&FileFormat::read));
  check_fields<BuiltinInstance>(field<std::string>(&BuiltinInstance::name),
                                field<std::string>(&BuiltinInstance::summary));
  check_fields<Family>(field<std::string>(&Family::name), field<std::string>(&Family::summary),
                       field<std::vector<InstanceSource>>(&Family::sources),
                       field<std::vector<BuiltinInstance> (*)()>(&Family::builtins),
                       field<std::optional<FileFormat>>(&Family::files));
  check_fields<ReadOptions>(
      field<std::string>(&ReadOptions::format), field<std::vector<std::string>>(&ReadOptions::capacity),
      field<std::string>(&ReadOptions::profit_column),
      field<std::vector<std::string>>(&ReadOptions::weight_columns),
      field<std::string>(&ReadOptions::name_column), field<std::vector<std::string>>(&ReadOptions::select),
      field<std::string>(&ReadOptions::decimal_mark), field<std::string>(&ReadOptions::encoding),
      field<std::optional<int>>(&ReadOptions::decimals),
      field<std::filesystem::path>(&ReadOptions::best_known), field<bool>(&ReadOptions::from_flags),
      field<std::string>(&ReadOptions::layout), field<std::string>(&ReadOptions::sheet),
      field<std::optional<double>>(&ReadOptions::optimum));
}

TEST_CASE("the released structs of algorithms keep their fields") {
  check_fields<Search>(
      field<RandomStream>(&Search::random), field<SimdTarget>(&Search::simd),
      reference_field<const Kernels&, decltype(Search::kernels)>(), field<std::size_t>(&Search::dimension),
      field<BoundsRule>(&Search::bounds_rule), field<Range>(&Search::range),
      field<std::int64_t>(&Search::budget), field<std::vector<Vector>>(&Search::positions),
      field<std::vector<double>>(&Search::scores), field<Vector>(&Search::best),
      field<double>(&Search::best_score), field<std::int64_t>(&Search::evaluations),
      field<std::int64_t>(&Search::non_finite), field<std::int64_t>(&Search::generation),
      field<std::size_t>(&Search::phase), field<std::optional<double>>(&Search::held_progress),
      field<const Problem*>(&Search::problem), field<bool>(&Search::walks));
  check_fields<ParameterInfo>(field<std::string>(&ParameterInfo::name),
                              field<double>(&ParameterInfo::default_value),
                              field<Range>(&ParameterInfo::allowed));
  check_fields<RuleReads>(field<bool>(&RuleReads::population), field<bool>(&RuleReads::positions),
                          field<bool>(&RuleReads::leader), field<bool>(&RuleReads::range),
                          field<bool>(&RuleReads::scores), field<bool>(&RuleReads::as_they_change));
  check_fields<SearchRuleKind>(
      field<std::string>(&SearchRuleKind::name), field<std::string>(&SearchRuleKind::revision),
      field<std::vector<ParameterInfo>>(&SearchRuleKind::parameters),
      field<std::int64_t>(&SearchRuleKind::least_population), field<Acceptance>(&SearchRuleKind::accept),
      field<std::int64_t>(&SearchRuleKind::vectors_per_individual),
      field<std::int64_t>(&SearchRuleKind::shared_vectors),
      field<std::function<std::unique_ptr<SearchRule>(const Parameters&, const Search&)>>(
          &SearchRuleKind::create),
      field<RuleReads>(&SearchRuleKind::reads),
      field<std::shared_ptr<const formula::Script>>(&SearchRuleKind::script),
      field<std::size_t>(&SearchRuleKind::phases), field<Update>(&SearchRuleKind::update));
  check_fields<Bounds>(
      field<std::optional<BoundsRule>>(&Bounds::rule), field<std::optional<double>>(&Bounds::low),
      field<std::optional<double>>(&Bounds::high), field<std::optional<double>>(&Bounds::reach));
  check_fields<Formula>(field<std::string>(&Formula::text),
                        field<std::shared_ptr<const formula::Program>>(&Formula::program));
  check_fields<Algorithm>(
      field<SearchRuleKind>(&Algorithm::rule), field<Parameters>(&Algorithm::parameters),
      field<Init>(&Algorithm::init), field<Bounds>(&Algorithm::bounds),
      field<std::optional<Transfer>>(&Algorithm::transfer), field<Binarisation>(&Algorithm::binarisation),
      field<double>(&Algorithm::threshold), field<std::vector<OperatorGroup>>(&Algorithm::operators),
      field<ConstraintHandling>(&Algorithm::constraints), field<double>(&Algorithm::penalty_factor),
      field<Form>(&Algorithm::leader), field<Form>(&Algorithm::keep),
      field<std::optional<std::int64_t>>(&Algorithm::population), field<Formula>(&Algorithm::init_formula),
      field<Formula>(&Algorithm::binarise_formula), field<bool>(&Algorithm::repairs_by_prices));
  check_fields<Transfer>(
      field<std::string>(&Transfer::name), field<std::string>(&Transfer::formula),
      field<std::size_t>(&Transfer::row), field<std::shared_ptr<const formula::Program>>(&Transfer::program),
      field<int>(&Transfer::revision), field<std::shared_ptr<const TransferShape>>(&Transfer::shape));
  check_fields<OperatorContext>(
      reference_field<Search&, decltype(OperatorContext::search)>(),
      reference_field<const Bits&, decltype(OperatorContext::best)>(),
      reference_field<AlignedVector<float>&, decltype(OperatorContext::thresholds)>(),
      reference_field<Bits&, decltype(OperatorContext::mask)>());
  check_fields<OperatorKind>(
      field<std::string_view>(&OperatorKind::name), field<std::string_view>(&OperatorKind::summary),
      field<bool>(&OperatorKind::has_rate), field<std::optional<double>>(&OperatorKind::default_rate),
      field<void (*)(Bits&, double, OperatorContext&)>(&OperatorKind::apply),
      field<bool>(&OperatorKind::reads_leader), field<int>(&OperatorKind::revision));
  check_fields<Operator>(field<const OperatorKind*>(&Operator::kind),
                         field<std::optional<double>>(&Operator::rate));
  check_fields<OperatorGroup>(field<std::optional<double>>(&OperatorGroup::probability),
                              field<std::vector<Operator>>(&OperatorGroup::operators));
  check_fields<RunSettings>(
      field<std::int64_t>(&RunSettings::population), field<std::int64_t>(&RunSettings::evaluations),
      field<std::uint64_t>(&RunSettings::seed), field<std::optional<double>>(&RunSettings::stop_at),
      field<SimdTarget>(&RunSettings::simd), field<const std::atomic<bool>*>(&RunSettings::cancel),
      field<std::optional<double>>(&RunSettings::target));
  check_fields<TracePoint>(field<std::int64_t>(&TracePoint::evaluation), field<double>(&TracePoint::value));
  check_fields<RunResult>(
      field<double>(&RunResult::best), field<bool>(&RunResult::feasible),
      field<std::int64_t>(&RunResult::evaluations), field<std::int64_t>(&RunResult::best_at),
      field<std::string>(&RunResult::solution), field<std::vector<TracePoint>>(&RunResult::trace),
      field<std::int64_t>(&RunResult::non_finite), field<std::optional<double>>(&RunResult::target),
      field<std::int64_t>(&RunResult::reached_at), field<std::vector<double>>(&RunResult::measures));
}

TEST_CASE("the released structs of stats keep their fields") {
  check_fields<stats::Scores>(field<std::vector<std::string>>(&stats::Scores::instances),
                              field<std::vector<std::string>>(&stats::Scores::algorithms),
                              field<std::vector<std::vector<double>>>(&stats::Scores::cells),
                              field<stats::Better>(&stats::Scores::better),
                              field<std::string>(&stats::Scores::reading));
  check_fields<stats::ComparisonSettings>(
      field<double>(&stats::ComparisonSettings::alpha),
      field<std::optional<std::size_t>>(&stats::ComparisonSettings::control),
      field<std::uint64_t>(&stats::ComparisonSettings::seed),
      field<double>(&stats::ComparisonSettings::rope));
  check_fields<stats::RankTest>(field<std::size_t>(&stats::RankTest::first),
                                field<std::size_t>(&stats::RankTest::second),
                                field<double>(&stats::RankTest::z), field<double>(&stats::RankTest::p),
                                field<double>(&stats::RankTest::p_holm));
  check_fields<stats::Duel>(
      field<stats::RankTest>(&stats::Duel::ranks), field<stats::SignedRank>(&stats::Duel::signed_rank),
      field<double>(&stats::Duel::signed_rank_p_holm), field<stats::Tally>(&stats::Duel::means),
      field<stats::Tally>(&stats::Duel::runs), field<double>(&stats::Duel::mean_a12));
  check_fields<stats::RunTest>(field<stats::RankSum>(&stats::RunTest::test),
                               field<double>(&stats::RunTest::p_holm), field<int>(&stats::RunTest::outcome));
  check_fields<stats::Comparison>(
      field<double>(&stats::Comparison::alpha), field<std::vector<std::size_t>>(&stats::Comparison::blocks),
      field<std::vector<std::vector<double>>>(&stats::Comparison::ranks),
      field<std::vector<double>>(&stats::Comparison::mean_ranks),
      field<std::vector<stats::Interval>>(&stats::Comparison::rank_intervals),
      field<std::vector<std::size_t>>(&stats::Comparison::order),
      field<std::size_t>(&stats::Comparison::control),
      field<std::vector<stats::Duel>>(&stats::Comparison::duels),
      field<std::string>(&stats::Comparison::across_skipped),
      field<stats::Friedman>(&stats::Comparison::friedman),
      field<double>(&stats::Comparison::critical_difference),
      field<std::vector<stats::Group>>(&stats::Comparison::groups),
      field<std::vector<stats::RankTest>>(&stats::Comparison::pairs),
      field<std::string>(&stats::Comparison::within_skipped),
      field<std::vector<std::vector<stats::RunTest>>>(&stats::Comparison::run_tests),
      field<stats::Verdict>(&stats::Comparison::verdict),
      field<std::vector<stats::Odds>>(&stats::Comparison::odds), field<double>(&stats::Comparison::rope),
      field<std::size_t>(&stats::Comparison::posterior_samples));
  check_fields<stats::Odds>(field<double>(&stats::Odds::better), field<double>(&stats::Odds::equivalent),
                            field<double>(&stats::Odds::worse));
  check_fields<stats::Friedman>(field<double>(&stats::Friedman::chi2), field<double>(&stats::Friedman::p),
                                field<double>(&stats::Friedman::chi2_ties),
                                field<double>(&stats::Friedman::p_ties), field<double>(&stats::Friedman::f),
                                field<double>(&stats::Friedman::p_f));
  check_fields<stats::Group>(field<std::size_t>(&stats::Group::first),
                             field<std::size_t>(&stats::Group::last));
  check_fields<stats::Interval>(field<double>(&stats::Interval::low), field<double>(&stats::Interval::high));
  check_fields<stats::Tally>(field<std::size_t>(&stats::Tally::wins), field<std::size_t>(&stats::Tally::ties),
                             field<std::size_t>(&stats::Tally::losses));
  check_fields<stats::Finding>(field<std::size_t>(&stats::Finding::first),
                               field<std::size_t>(&stats::Finding::second),
                               field<stats::SignedRank>(&stats::Finding::test),
                               field<double>(&stats::Finding::p_holm), field<int>(&stats::Finding::outcome));
  check_fields<stats::Verdict>(
      field<bool>(&stats::Verdict::control_named), field<std::size_t>(&stats::Verdict::comparisons),
      field<std::vector<stats::Finding>>(&stats::Verdict::rivals),
      field<std::vector<std::vector<std::size_t>>>(&stats::Verdict::groups),
      field<std::size_t>(&stats::Verdict::instances_needed), field<bool>(&stats::Verdict::too_few_instances),
      field<std::vector<stats::Tally>>(&stats::Verdict::by_instance),
      field<bool>(&stats::Verdict::too_few_runs));
  check_fields<stats::SignedRank>(
      field<double>(&stats::SignedRank::w_plus), field<double>(&stats::SignedRank::w_minus),
      field<double>(&stats::SignedRank::p), field<bool>(&stats::SignedRank::exact));
  check_fields<stats::RankSum>(field<double>(&stats::RankSum::u), field<double>(&stats::RankSum::a12),
                               field<double>(&stats::RankSum::p), field<bool>(&stats::RankSum::exact));
}

TEST_CASE("the released structs of experiments keep their fields") {
  check_fields<OwnProblem>(field<std::string>(&OwnProblem::name),
                           field<std::shared_ptr<const Problem>>(&OwnProblem::problem),
                           field<std::optional<Instance>>(&OwnProblem::instance));
  check_fields<Extensions>(field<std::vector<OwnProblem>>(&Extensions::problems),
                           field<std::vector<SearchRuleKind>>(&Extensions::search_rules));
  check_fields<ConfigText>(field<std::string>(&ConfigText::text), field<std::string>(&ConfigText::name),
                           field<std::filesystem::path>(&ConfigText::folder));
  check_fields<BuiltinConfig>(field<std::string>(&BuiltinConfig::name),
                              field<std::string>(&BuiltinConfig::summary));
  check_fields<Preset>(field<std::string>(&Preset::name), field<std::string>(&Preset::yaml),
                       field<std::string>(&Preset::description), field<std::string>(&Preset::group));
  check_fields<SizedSpecification>(field<std::size_t>(&SizedSpecification::dimension),
                                   field<Algorithm>(&SizedSpecification::algorithm),
                                   field<std::int64_t>(&SizedSpecification::population),
                                   field<std::int64_t>(&SizedSpecification::evaluations));
  check_fields<EntrySpecification>(
      field<std::string>(&EntrySpecification::name), field<Algorithm>(&EntrySpecification::algorithm),
      field<std::int64_t>(&EntrySpecification::population),
      field<std::int64_t>(&EntrySpecification::evaluations), field<Place>(&EntrySpecification::place),
      field<std::vector<SizedSpecification>>(&EntrySpecification::sizes),
      field<std::int64_t>(&EntrySpecification::iterations));
  check_fields<StudySpecification>(
      field<std::string>(&StudySpecification::name),
      field<std::vector<Instance>>(&StudySpecification::instances),
      field<std::vector<EntrySpecification>>(&StudySpecification::entries),
      field<std::int64_t>(&StudySpecification::runs), field<std::uint64_t>(&StudySpecification::seed),
      field<bool>(&StudySpecification::stop_at_optimum),
      field<std::vector<std::string>>(&StudySpecification::metrics),
      field<std::optional<std::size_t>>(&StudySpecification::control),
      field<double>(&StudySpecification::alpha),
      field<std::vector<PublishedCell>>(&StudySpecification::published),
      field<std::string>(&StudySpecification::description), field<std::string>(&StudySpecification::claim),
      field<std::string>(&StudySpecification::caveat), field<Place>(&StudySpecification::place),
      field<Place>(&StudySpecification::stop_place), field<double>(&StudySpecification::rope));
  check_fields<Specification>(field<std::string>(&Specification::name),
                              field<std::vector<StudySpecification>>(&Specification::studies),
                              field<std::int64_t>(&Specification::exact_work),
                              field<std::string>(&Specification::config_text));
  check_fields<OptimaOptions>(field<int>(&OptimaOptions::threads), field<Proofs>(&OptimaOptions::known),
                              field<const std::atomic<bool>*>(&OptimaOptions::cancel));
  check_fields<SearchedOptimum>(field<double>(&SearchedOptimum::value),
                                field<double>(&SearchedOptimum::bound));
  check_fields<Experiment>(
      field<Plan>(&Experiment::plan),
      field<std::vector<std::shared_ptr<const Problem>>>(&Experiment::problems),
      field<std::vector<std::vector<std::shared_ptr<const Algorithm>>>>(&Experiment::algorithms),
      field<Proofs>(&Experiment::proofs),
      field<std::map<std::string, std::shared_ptr<const Algorithm>>>(&Experiment::sized_algorithms));
  check_fields<PlannedInstance>(
      field<std::string>(&PlannedInstance::name), field<std::string>(&PlannedInstance::fingerprint),
      field<ProblemTraits>(&PlannedInstance::traits), field<std::optional<double>>(&PlannedInstance::optimum),
      field<bool>(&PlannedInstance::optimum_proven),
      field<std::optional<double>>(&PlannedInstance::best_known), field<double>(&PlannedInstance::tolerance),
      field<std::optional<double>>(&PlannedInstance::linear_bound),
      field<std::vector<Measure>>(&PlannedInstance::measures),
      field<std::vector<std::string>>(&PlannedInstance::labels));
  check_fields<SizedEntry>(
      field<std::size_t>(&SizedEntry::dimension), field<std::string>(&SizedEntry::definition),
      field<std::int64_t>(&SizedEntry::population), field<std::int64_t>(&SizedEntry::evaluations));
  check_fields<Entry>(field<std::string>(&Entry::algorithm), field<std::string>(&Entry::transfer),
                      field<std::string>(&Entry::transfer_formula), field<std::string>(&Entry::definition),
                      field<std::int64_t>(&Entry::population), field<std::int64_t>(&Entry::evaluations),
                      field<std::vector<SizedEntry>>(&Entry::sizes), field<std::int64_t>(&Entry::iterations));
  check_fields<PublishedCell>(field<std::size_t>(&PublishedCell::instance),
                              field<std::size_t>(&PublishedCell::entry),
                              field<std::optional<double>>(&PublishedCell::mean),
                              field<std::optional<double>>(&PublishedCell::friedman_rank),
                              field<std::optional<double>>(&PublishedCell::seconds));
  check_fields<Study>(
      field<std::string>(&Study::name), field<std::string>(&Study::description),
      field<std::uint64_t>(&Study::seed), field<std::int64_t>(&Study::runs),
      field<bool>(&Study::stop_at_optimum), field<std::vector<std::size_t>>(&Study::instances),
      field<std::vector<Entry>>(&Study::entries), field<std::vector<std::string>>(&Study::metrics),
      field<std::optional<std::size_t>>(&Study::control), field<double>(&Study::alpha),
      field<std::vector<PublishedCell>>(&Study::published), field<std::string>(&Study::claim),
      field<std::string>(&Study::caveat), field<double>(&Study::rope));
  check_fields<Plan>(field<std::string>(&Plan::name), field<std::string>(&Plan::config_text),
                     field<std::vector<PlannedInstance>>(&Plan::instances),
                     field<std::vector<Study>>(&Plan::studies));
  check_fields<Job>(field<std::size_t>(&Job::study), field<std::size_t>(&Job::instance),
                    field<std::size_t>(&Job::entry), field<std::int64_t>(&Job::run));
  check_fields<BatchOptions>(field<std::optional<std::vector<Job>>>(&BatchOptions::jobs),
                             field<int>(&BatchOptions::threads),
                             field<std::optional<SimdTarget>>(&BatchOptions::simd),
                             field<const std::atomic<bool>*>(&BatchOptions::cancel),
                             field<std::function<void(const Progress&)>>(&BatchOptions::on_progress));
  check_fields<SweepOptions>(
      field<std::filesystem::path>(&SweepOptions::folder), field<int>(&SweepOptions::threads),
      field<std::optional<SimdTarget>>(&SweepOptions::simd), field<Shard>(&SweepOptions::shard),
      field<std::optional<std::filesystem::path>>(&SweepOptions::reuse_from),
      field<const std::atomic<bool>*>(&SweepOptions::cancel),
      field<std::function<void(const Progress&)>>(&SweepOptions::on_progress));
  check_fields<Sweep>(field<Progress>(&Sweep::progress), field<std::vector<std::string>>(&Sweep::failures),
                      field<std::unique_ptr<Results>>(&Sweep::results));
  check_fields<Merged>(field<std::int64_t>(&Merged::stores), field<std::int64_t>(&Merged::planned),
                       field<std::int64_t>(&Merged::missing), field<std::int64_t>(&Merged::duplicates),
                       field<std::unique_ptr<Results>>(&Merged::results));
  check_fields<TunedSetting>(
      field<std::string>(&TunedSetting::name), field<std::string>(&TunedSetting::range),
      field<std::string>(&TunedSetting::start), field<std::string>(&TunedSetting::chosen),
      field<CheckValues>(&TunedSetting::at_random));
  check_fields<TunedAlgorithm>(
      field<std::string>(&TunedAlgorithm::name), field<std::vector<TunedSetting>>(&TunedAlgorithm::settings),
      field<std::size_t>(&TunedAlgorithm::candidates), field<CheckValues>(&TunedAlgorithm::before),
      field<CheckValues>(&TunedAlgorithm::after));
  check_fields<TunedStudy>(field<std::string>(&TunedStudy::name), field<std::int64_t>(&TunedStudy::runs),
                           field<std::vector<PlannedInstance>>(&TunedStudy::instances),
                           field<std::vector<std::size_t>>(&TunedStudy::checks),
                           field<std::vector<TunedAlgorithm>>(&TunedStudy::algorithms));
  check_fields<Tuning>(field<std::string>(&Tuning::name), field<std::filesystem::path>(&Tuning::folder),
                       field<std::string>(&Tuning::config), field<std::vector<TunedStudy>>(&Tuning::studies),
                       field<Progress>(&Tuning::progress));
  check_fields<StoredRun>(field<std::int64_t>(&StoredRun::run), field<std::uint64_t>(&StoredRun::seed),
                          field<RunResult>(&StoredRun::result), field<double>(&StoredRun::seconds));
  check_fields<Provenance>(field<std::string>(&Provenance::program_version),
                           field<std::string>(&Provenance::cpu), field<std::string>(&Provenance::simd));
  check_fields<Progress>(field<std::int64_t>(&Progress::total), field<std::int64_t>(&Progress::reused),
                         field<std::int64_t>(&Progress::done), field<std::int64_t>(&Progress::failed),
                         field<double>(&Progress::share_done), field<double>(&Progress::seconds),
                         field<int>(&Progress::threads), field<SimdTarget>(&Progress::simd),
                         field<bool>(&Progress::waits_for_reader));
  check_fields<Shard>(field<std::int64_t>(&Shard::index), field<std::int64_t>(&Shard::count));
}

TEST_CASE("the released structs of report keep their fields") {
  check_fields<report::TableCell>(
      field<std::string>(&report::TableCell::text), field<std::optional<double>>(&report::TableCell::value),
      field<std::string>(&report::TableCell::mark), field<bool>(&report::TableCell::bold),
      field<bool>(&report::TableCell::is_count));
  check_fields<report::Column>(
      field<std::string>(&report::Column::key), field<std::string>(&report::Column::heading),
      field<std::string>(&report::Column::subheading), field<bool>(&report::Column::numeric));
  check_fields<report::Table>(
      field<std::string>(&report::Table::name), field<std::string>(&report::Table::title),
      field<std::vector<report::Column>>(&report::Table::columns),
      field<std::size_t>(&report::Table::key_columns), field<std::size_t>(&report::Table::blocks),
      field<std::function<report::Block(std::size_t)>>(&report::Table::block),
      field<std::vector<std::string>>(&report::Table::notes),
      field<std::shared_ptr<const report::Table>>(&report::Table::tidy));
  check_fields<report::Chapter>(field<std::string>(&report::Chapter::title),
                                field<std::vector<std::string>>(&report::Chapter::introduction),
                                field<std::vector<report::Table>>(&report::Chapter::tables),
                                field<std::vector<std::string>>(&report::Chapter::conclusions));
}

}  // namespace
}  // namespace knaplab::testing
