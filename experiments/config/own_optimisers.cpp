#include "knaplab/experiments/config/own_optimisers.hpp"

#include "knaplab/algorithms/optimiser.hpp"

namespace knaplab::config {
namespace {

/// So that an optimiser called `qio` does not take the place of that rule in the presets.
std::string search_name(const Optimiser& optimiser) { return "own:" + optimiser.traits().name; }

Node placeless(Node::Kind kind) { return {.kind = kind, .file = std::make_shared<const SourceFile>()}; }

void add_field(Node& mapping, const std::string& key, Node value) {
  value.label = key;
  Node::Field& field = mapping.fields.emplace_back();
  field.key = mapping.with_text(key);
  field.value = std::make_shared<const Node>(std::move(value));
}

NodePtr entry_of(const Optimiser& optimiser) {
  Node entry = placeless(Node::Kind::mapping);
  add_field(entry, "name", *entry.with_text(optimiser.traits().name));
  add_field(entry, "search", *entry.with_text(search_name(optimiser)));
  Node parameters = placeless(Node::Kind::mapping);
  for (const ParameterInfo& info : optimiser.traits().parameters)
    add_field(parameters, info.name, *entry.with_text(format_number(info.default_value)));
  if (!parameters.fields.empty()) add_field(entry, "params", std::move(parameters));
  return std::make_shared<const Node>(std::move(entry));
}

}  // namespace

std::vector<SearchRuleKind> own_searches(const Extensions& extensions) {
  std::vector<SearchRuleKind> searches = extensions.search_rules;
  for (const std::shared_ptr<const Optimiser>& optimiser : extensions.optimisers) {
    if (find_named(searches, search_name(*optimiser)) != nullptr)
      throw InputError("two of the program's own algorithms are named " +
                       in_quotes(optimiser->traits().name));
    searches.emplace_back(algorithm_of(optimiser).rule).name = search_name(*optimiser);
  }
  return searches;
}

NodePtr own_optimiser_entries(const Extensions& extensions) {
  Node list = placeless(Node::Kind::list);
  list.items.reserve(extensions.optimisers.size());
  for (const std::shared_ptr<const Optimiser>& optimiser : extensions.optimisers)
    list.items.push_back(entry_of(*optimiser));
  Node file = placeless(Node::Kind::mapping);
  if (!list.items.empty()) add_field(file, "algorithms", std::move(list));
  return std::make_shared<const Node>(std::move(file));
}

bool owns_its_loop(const Recipe& recipe, const Protocol& protocol) {
  const Node* search = recipe.find("search.rule");
  if (search == nullptr) return false;
  const SearchRuleKind* kind = find_named(protocol.own_rules, search->scalar);
  if (kind == nullptr) kind = find_named(builtin_searches(), search->scalar);
  return kind != nullptr && kind->optimiser;
}

}  // namespace knaplab::config
