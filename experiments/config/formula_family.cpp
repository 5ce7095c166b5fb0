#include "knaplab/experiments/config/formula_family.hpp"

#include <fmt/format.h>

#include "knaplab/algorithms/formula/mistake.hpp"
#include "knaplab/algorithms/formula/objective.hpp"
#include "knaplab/core/space.hpp"
#include "knaplab/problems/view.hpp"

namespace knaplab::config {

namespace {

constexpr Range kObjectiveRanges{-1e15, 1e15};

Range read_range(const Node& node) {
  if (node.items.size() != 2) node.fail_expecting("[low, high]");
  const Range range{node.items[0]->number(kObjectiveRanges), node.items[1]->number(kObjectiveRanges)};
  if (range.low >= range.high)
    node.fail(fmt::format("the range needs low < high, but low is {} and high is {}", range.low, range.high));
  return range;
}

const Node& size_of(const Node& item) {
  const Node* bits = item.find("bits");
  if ((bits != nullptr) == (item.find("dimension") != nullptr) ||
      (bits != nullptr) == (item.find("range") != nullptr))
    item.fail("an objective needs either `bits`, or `dimension` and `range`");
  return bits != nullptr ? *bits : item.require("dimension");
}

std::vector<Instance> formula_instances(const InstanceRequest& request, Goal goal) {
  ProblemTraits traits{.goal = goal};
  const Node& size = size_of(request.item);
  if (const Node* range = request.item.find("range")) {
    traits.domain = Domain::continuous;
    traits.range = read_range(*range);
  }
  std::vector<Instance> instances;
  for (const std::int64_t dimension : size.integers(1, kMaxDimension)) {
    traits.dimension = dimension;
    try {
      const auto problem = formula::objective_problem(request.value.text(), traits);
      instances.push_back({.name = fmt::format("objective-{}", dimension),
                           .problem = problem,
                           .data = plain_data(problem, has_bits(traits) ? "ga" : "jade"),
                           .reading = "a formula",
                           .numbers = 1});
    } catch (const formula::Mistake& mistake) {
      throw InputError(request.value.place_within(mistake.offset), mistake.what());
    }
  }
  return instances;
}

InstanceSource formula_source(const std::string& key, Goal goal) {
  const ValueType size = sweep_of(whole_type(1, kMaxDimension));
  return {.settings = {{.name = key,
                        .type = text_type("FORMULA"),
                        .help = "an objective in x, j and n",
                        .required = true},
                       {"bits", size, "the number of bits"},
                       {"dimension", size, "or else the number of coordinates"},
                       {"range", list_of(real_type(kObjectiveRanges)), "their least and greatest value"}},
          .takes_optimum = true,
          .read = [goal](const InstanceRequest& request) { return formula_instances(request, goal); }};
}

}  // namespace

const Family& formula_family() {
  static const Family kFamily{
      .name = "formula",
      .summary = "An objective of your own, on bits or real vectors",
      .sources = {formula_source("minimise", Goal::minimise), formula_source("maximise", Goal::maximise),
                  formula_source("minimize", Goal::minimise), formula_source("maximize", Goal::maximise)}};
  return kFamily;
}

}  // namespace knaplab::config
