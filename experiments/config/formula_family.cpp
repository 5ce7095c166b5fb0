#include "knaplab/experiments/config/formula_family.hpp"

#include <fmt/format.h>

#include <numbers>

#include "knaplab/algorithms/formula/objective.hpp"
#include "knaplab/algorithms/formula/tokens.hpp"
#include "knaplab/core/space.hpp"
#include "knaplab/experiments/config/quantities.hpp"
#include "knaplab/problems/view.hpp"

namespace knaplab::config {
namespace {

constexpr Range kObjectiveRanges{-1e15, 1e15};
constexpr Range kObjectiveSteps{0, 1e15};
constexpr Range kObjectiveValues{-1e300, 1e300};
constexpr std::size_t kMaxConstraints = 1000;

/// A number, or a formula such as `2 * pi`.
double read_bound(const Node& node) {
  if (node.is("pi") || node.is("-pi")) return node.is("pi") ? std::numbers::pi : -std::numbers::pi;
  return Quantities().number(node, kObjectiveRanges);
}

Range read_range(const Node& node) {
  if (node.items.size() != 2) node.fail_expecting("[low, high]");
  const Range range{read_bound(*node.items[0]), read_bound(*node.items[1])};
  if (const auto rule = why_unusable(DecisionVariable{.range = range})) node.fail(*rule);
  return range;
}

DecisionVariable read_variable(const Node& name, const Node& value) {
  if (!formula::is_name(name.text()))
    name.fail(in_quotes(name.scalar) + " cannot be a name in a formula; use letters, digits and '_'");
  if (!value.is_mapping()) {
    if (value.items.size() != 2) value.fail_expecting("[low, high], or {range: [low, high], step: 1}");
    return {name.scalar, read_range(value)};
  }
  value.allow_keys({"range", "step"});
  DecisionVariable variable{name.scalar, read_range(value.require("range"))};
  if (const Node* step = value.find("step")) {
    variable.step = step->number(kObjectiveSteps);
    if (const auto rule = why_unusable(variable)) step->fail(*rule);
  }
  return variable;
}

std::vector<DecisionVariable> read_variables(const Node& mapping) {
  const std::vector<Node::Field>& fields = mapping.free_fields();
  if (fields.empty()) mapping.fail_expecting("a variable, such as {r: [1, 10]}");
  std::map<std::string, const Node*> names;
  std::vector<DecisionVariable> variables;
  variables.reserve(fields.size());
  for (const Node::Field& field : fields) {
    variables.push_back(read_variable(*field.key, *field.value));
    if (const auto [first, is_new] = names.emplace(field.key->scalar, field.key.get()); !is_new)
      fail_repeated_key(*first->second, *field.key);
  }
  return variables;
}

/// One for each size that the item sweeps over.
std::vector<ProblemTraits> read_spaces(const Node& item, Goal goal) {
  const Node* bits = item.find("bits");
  const Node* dimension = item.find("dimension");
  const Node* range = item.find("range");
  const Node* variables = item.find("variables");
  const std::array ways{bits, dimension, variables};
  if (std::ranges::count(ways, nullptr) != 2 || (dimension == nullptr) != (range == nullptr))
    item.fail("an objective needs either `bits`, or `dimension` and `range`, or `variables`");

  ProblemTraits traits{.domain = bits != nullptr ? Domain::binary : Domain::continuous, .goal = goal};
  if (variables != nullptr) {
    traits.variables = read_variables(*variables);
    traits.dimension = traits.variables.size();
    return {traits};
  }
  if (range != nullptr) traits.range = read_range(*range);
  std::vector<ProblemTraits> spaces;
  for (const std::int64_t size : (bits != nullptr ? bits : dimension)->integers(1, kMaxDimension))
    spaces.emplace_back(traits).dimension = size;
  return spaces;
}

/// The objective, then the constraints, as a Mistake's `origin` counts them.
std::vector<const Node*> formula_texts(const InstanceRequest& request) {
  std::vector<const Node*> texts{&request.value};
  const Node* constraints = request.item.find("subject_to");
  if (constraints == nullptr || constraints->is_empty_list()) return texts;
  if (constraints->items.size() > kMaxConstraints)
    constraints->fail(fmt::format("a problem may have {} constraints at most", kMaxConstraints));
  for (const Node* constraint : constraints->list()) texts.push_back(constraint);
  return texts;
}

void warn_of_idle_parts(const InstanceRequest& request, const formula::CompiledProblem& compiled) {
  const std::vector<const Node*> texts = formula_texts(request);
  for (const formula::Mistake& unread : compiled.unread_assignments)
    warn_at(request.warn, texts[unread.origin]->place_within(unread.offset), unread.what());
  for (const std::size_t index : compiled.unread_variables) {
    const Node& name = *request.item.require("variables").fields[index].key;
    warn_at(request.warn, name.place(),
            fmt::format("neither the objective nor a constraint depends on {}", in_quotes(name.scalar)));
  }
  if (const Node* tolerance = request.item.find("equality_tolerance");
      tolerance != nullptr && !compiled.has_equality)
    warn_at(request.warn, tolerance->place(), "`equality_tolerance` has no effect: no constraint uses ==");
}

std::shared_ptr<const Problem> compiled_problem(const InstanceRequest& request, const ProblemTraits& traits) {
  const std::vector<const Node*> texts = formula_texts(request);
  formula::ObjectiveSource source{.objective = request.value.text()};
  source.constraints.reserve(texts.size());
  for (const Node* constraint : std::span(texts).subspan(1)) source.constraints.push_back(constraint->text());
  if (const Node* tolerance = request.item.find("equality_tolerance"))
    source.equality_tolerance = tolerance->number(kObjectiveSteps);
  try {
    const formula::CompiledProblem compiled = formula::compile_problem(source, traits);
    warn_of_idle_parts(request, compiled);
    return compiled.problem;
  } catch (const formula::Mistake& mistake) {
    throw InputError(texts[mistake.origin]->place_within(mistake.offset), mistake.what());
  }
}

std::vector<Instance> formula_instances(const InstanceRequest& request, Goal goal) {
  const std::vector<ProblemTraits> spaces = read_spaces(request.item, goal);
  const Node* best_known = request.item.find("best_known");
  if (best_known != nullptr && spaces.size() > 1)
    best_known->fail(
        fmt::format("'best_known' describes one instance, but this item stands for {}", spaces.size()));
  if (best_known != nullptr && request.item.find("optimum") != nullptr)
    best_known->fail("give `optimum` or `best_known`, not both");
  std::vector<Instance> instances;
  instances.reserve(spaces.size());
  for (const ProblemTraits& traits : spaces) {
    const std::shared_ptr<const Problem> problem = compiled_problem(request, traits);
    instances.push_back({.name = fmt::format("objective-{}", traits.dimension),
                         .problem = problem,
                         .data = plain_data(problem),
                         .reading = "a formula",
                         .numbers = 1});
    if (best_known == nullptr) continue;
    const double value = best_known->number(kObjectiveValues);
    instances.back().best_known = value;
    // Unlike that of an optimum it has no floor, which would swallow a record such as 2.7e-12.
    if (!has_bits(traits)) instances.back().tolerance = continuous_tolerance(1) * std::abs(value);
  }
  return instances;
}

InstanceSource formula_source(const std::string& key, Goal goal) {
  const ValueType size = sweep_of(whole_type(1, kMaxDimension));
  const ValueType range = list_of(any_type_of({real_type(kObjectiveRanges), text_type("FORMULA")}));
  const ValueType stepped = mapping_type({Setting{.name = "range", .type = range, .required = true},
                                          Setting{"step", real_type(kObjectiveSteps)}});
  return {.settings =
              {{.name = key,
                .type = text_type("FORMULA"),
                .help = "an objective in its variables, or in x, j and n; assignments may come first",
                .required = true},
               {"bits", size, "the number of bits"},
               {"dimension", size, "or else the number of coordinates"},
               {"range", range, "their least and greatest value"},
               {"variables", named_values_type(any_type_of({range, stepped})),
                "or else names, each with [low, high] or {range: [low, high], step: 1}"},
               {"subject_to", list_of(text_type("FORMULA")), "comparisons by <=, >= or == that must hold"},
               {"equality_tolerance", real_type(kObjectiveSteps), "how far the sides of == may differ",
                format_number(formula::ObjectiveSource().equality_tolerance)},
               {"best_known", real_type(kObjectiveValues), "the best value that anyone has found, for gaps"}},
          .takes_optimum = true,
          .read = [goal](const InstanceRequest& request) { return formula_instances(request, goal); }};
}

}  // namespace

const Family& formula_family() {
  static const Family kFamily{
      .name = "formula",
      .summary = "An objective of your own, with any constraints, on bits or real vectors",
      .sources = {formula_source("minimise", Goal::minimise), formula_source("maximise", Goal::maximise),
                  formula_source("minimize", Goal::minimise), formula_source("maximize", Goal::maximise)}};
  return kFamily;
}

}  // namespace knaplab::config
