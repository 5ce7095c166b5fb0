#include "knaplab/compat/entries.hpp"
#include "knaplab/compat/instances.hpp"
#include "knaplab/compat/optima.hpp"
#include "knaplab/compat/published.hpp"
#include "knaplab/experiments/config/published_files.hpp"
#include "knaplab/experiments/config/study_settings.hpp"
#include "knaplab/experiments/config/variants.hpp"
#include "knaplab/experiments/optima.hpp"
#include "knaplab/experiments/planning.hpp"
#include "knaplab/problems/families.hpp"
#include "knaplab/problems/knapsack/knapsack_data.hpp"

namespace knaplab::config {

Entries expand_entries(const std::vector<Recipe>& recipes, const Crossing& crossing, const Warn& warn) {
  const auto list_node = [](const char* key, const std::vector<std::int64_t>& values) {
    Node list{.kind = Node::Kind::list, .label = key, .file = std::make_shared<const SourceFile>()};
    for (const std::int64_t value : values) list.items.push_back(list.with_text(std::to_string(value)));
    return list;
  };
  const Node populations = list_node("population", crossing.populations);
  const Node budgets = list_node("evaluations", crossing.budgets);
  const Protocol protocol{&populations,       &budgets,          false,
                          crossing.transfers, crossing.problems, {crossing.problems.front().dimension},
                          crossing.own_rules};
  Ledger ledger;
  const Variants variants = sweep_recipes(recipes, protocol, ledger, warn);
  Entries entries{planned_entries(variants.entries, crossing.problems)};
  for (const EntrySpecification& entry : variants.entries)
    entries.algorithms.push_back(std::make_shared<const Algorithm>(entry.algorithm));
  ledger.report(warn);
  return entries;
}

std::vector<ListedInstance> read_instances(const Node& list, const Extensions& extensions, const Warn& warn) {
  std::map<std::string, const Node*> items;
  for (const Node* item : list.list()) items.emplace(to_string(item->place()), item);
  std::vector<ListedInstance> listed;
  const std::vector<Instance> instances = list_instances(list, warn, config_sources(extensions.problems));
  report_guesses({&instances}, warn);
  for (const Instance& instance : instances) {
    listed.push_back({.planned = planned_instance(instance),
                      .problem = instance.problem,
                      .item = items.at(to_string(instance.place))});
    if (const auto* data = dynamic_cast<const KnapsackData*>(instance.data.get()))
      listed.back().knapsack = data->knapsack();
  }
  return listed;
}

std::vector<PublishedCell> read_published(const Node& node, const Study& study, const Plan& plan,
                                          const Warn& warn) {
  std::vector<PlannedInstance> instances;
  instances.reserve(study.instances.size());
  for (const std::size_t index : study.instances) instances.push_back(plan.instances[index]);
  return PublishedFiles().match(node, study.name, instances, study.entries, warn);
}

void settle_optimum(PlannedInstance& instance, const Knapsack& knapsack, const ExactResult& solved,
                    const Warn& warn) {
  apply_search(instance, {knapsack.value_of(solved.profit), knapsack.value_of(solved.bound)}, warn);
}

}  // namespace knaplab::config
