#include "knaplab/experiments/config/variant.hpp"

#include <fmt/format.h>

#include "knaplab/algorithms/search/formula_rule.hpp"
#include "knaplab/experiments/config/definition.hpp"
#include "knaplab/experiments/config/limits.hpp"
#include "knaplab/experiments/config/quantities.hpp"

namespace knaplab::config {

namespace {

/// With `composed.uses_n` set if anything depends on the dimension.
MadeEntry entry_at(const Variant& variant, const Protocol& protocol, std::size_t dimension) {
  const Recipe& recipe = variant.recipe;
  const Place place = recipe.entry->place();
  EntrySpecification entry{.name = recipe.name, .place = place};
  Quantities sizes{{{"n", static_cast<double>(dimension)}}};
  if (const Node* population = recipe.find("population"))
    entry.population = sizes.whole(*population, 1, kMaxPopulation);
  sizes.known["population"] = static_cast<double>(entry.population);
  Parameters values;
  for (const Recipe::Parameter& parameter : recipe.parameters)
    values[parameter.key->scalar] = sizes.number(*parameter.value, kFinite);
  Composed composed = compose(recipe, values, variant.transfer ? &*variant.transfer : nullptr,
                              protocol.own_rules, sizes.known);
  entry.algorithm = composed.algorithm;
  if (const Node* budget = recipe.find("budget")) {
    entry.evaluations = sizes.whole(*budget, 1, kMaxEvaluations);
    if (protocol.counts_iterations) {
      entry.iterations = entry.evaluations;
      const double evaluations =
          static_cast<double>(entry.population) +
          static_cast<double>(entry.iterations) *
              evaluations_per_generation(entry.algorithm.rule, dimension, entry.population);
      if (!(evaluations >= 1 && evaluations <= kMaxEvaluations))
        budget->fail(fmt::format("that makes {} evaluations for {}; the limit is {}", evaluations,
                                 in_quotes(recipe.name), kMaxEvaluations));
      entry.evaluations = static_cast<std::int64_t>(evaluations);
    }
  }
  composed.uses_n |= sizes.read.contains("n") || (protocol.counts_iterations && entry.algorithm.rule.script);
  return {std::move(entry), std::move(composed)};
}

template <class Define>
std::string text_at_all_sizes(const EntrySpecification& entry, const Protocol& protocol, Define define) {
  const auto text_of = [&](const auto& one) {
    return fmt::format("{} {} {}", one.population, one.evaluations, define(one.algorithm, protocol.problems));
  };
  const std::string usual = text_of(entry);
  std::string text = usual;
  for (const SizedSpecification& sized : entry.sizes) {
    if (const std::string own = text_of(sized); own != usual)
      text += fmt::format(" at {}: {}", sized.dimension, own);
  }
  return text;
}

}  // namespace

void Variant::apply(const Choice& choice) {
  if (choice.transfer) transfer = choice.transfer;
  for (const auto& [key, value] : choice.assignments) {
    if (!key.starts_with(kParameterKey)) recipe.settings[key] = value.get();
    for (Recipe::Parameter& parameter : recipe.parameters) {
      if (key.starts_with(kParameterKey) && key.substr(kParameterKey.size()) == parameter.key->scalar)
        parameter.value = value.get();
    }
  }
}

const Node* Variant::find(const std::string& key) const {
  for (const Recipe::Parameter& parameter : recipe.parameters) {
    if (std::string(kParameterKey) + parameter.key->scalar == key) return parameter.value;
  }
  return recipe.find(key);
}

MadeEntry make_entry(const Variant& variant, const Protocol& protocol) {
  MadeEntry made = entry_at(variant, protocol, *protocol.dimensions.rbegin());
  if (!made.composed.uses_n || protocol.dimensions.size() == 1) return made;
  for (const std::size_t dimension : protocol.dimensions) {
    EntrySpecification sized = entry_at(variant, protocol, dimension).entry;
    made.entry.sizes.push_back({dimension, std::move(sized.algorithm), sized.population, sized.evaluations});
  }
  const auto facts = [&](const auto& one) {
    return std::tuple(one.population, one.evaluations,
                      definition_of(one.algorithm, protocol.problems.front().domain));
  };
  if (std::ranges::all_of(made.entry.sizes,
                          [&](const auto& sized) { return facts(sized) == facts(made.entry); }))
    made.entry.sizes.clear();
  return made;
}

std::string identity_of(const EntrySpecification& entry, const Protocol& protocol) {
  return text_at_all_sizes(entry, protocol, applicable_definition_of);
}

std::string predicted_behaviour_of(const EntrySpecification& entry, const Protocol& protocol) {
  return text_at_all_sizes(entry, protocol, effective_definition_of);
}

}  // namespace knaplab::config
