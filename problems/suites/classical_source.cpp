#include <fmt/format.h>

#include "knaplab/problems/suites/classical.hpp"
#include "knaplab/problems/suites/landscape.hpp"
#include "knaplab/problems/suites/sources.hpp"

namespace knaplab::suites {
namespace {

struct ClassicalSettings {
  std::size_t dimension = 30;
  std::optional<std::uint64_t> shift;
};

struct ClassicalOrder {
  std::size_t number = 0;
  ClassicalSettings settings;
};

std::vector<config::Field<ClassicalSettings>> classical_fields() {
  using namespace config;
  return {field(&ClassicalSettings::dimension, {.name = "dimension",
                                                .type = sweep_of(whole_type(2, kMaxClassicalDimension)),
                                                .help = "the number of coordinates",
                                                .applies = "for F1 to F13"}),
          field(&ClassicalSettings::shift, {.name = "shift",
                                            .type = sweep_of(whole_type(0, INT64_MAX)),
                                            .help = "a seed that moves the optimum away from its usual place",
                                            .applies = "for F1 to F13"})};
}

/// A function that the settings do not apply to comes once, however many values they sweep.
std::vector<ClassicalOrder> classical_orders(const InstanceRequest& request) {
  const std::vector<std::size_t> numbers = selected_functions(request, kClassicalFunctions);
  const std::vector<ClassicalSettings> sweep = read_combinations(request.item, classical_fields());
  std::vector<ClassicalOrder> orders;
  for (const ClassicalSettings& settings : sweep) {
    for (const std::size_t number : numbers) {
      if (number <= kScalableFunctions) {
        orders.push_back({number, settings});
      } else if (&settings == &sweep.front()) {
        orders.push_back({number, {.dimension = 0}});
      }
    }
    check_instance_count(request, orders.size());
  }
  return orders;
}

Instance classical_instance(const ClassicalOrder& order) {
  const ClassicalCase made = classical_case(order.number, order.settings.dimension, order.settings.shift);
  std::string name = fmt::format("classical-F{}-D{}", order.number, made.problem->traits().dimension);
  if (order.settings.shift) name += fmt::format("-shift{}", *order.settings.shift);
  std::string reading = fmt::format("function {} of the classical suite", order.number);
  if (made.is_noisy) reading += ", without the noise that a run adds";
  return suite_instance(name, made.problem, made.optimum, made.best_position, reading);
}

std::vector<Instance> read_classical(const InstanceRequest& request) {
  const std::vector<ClassicalOrder> orders = classical_orders(request);
  const bool any_scalable = std::ranges::any_of(
      orders, [](const ClassicalOrder& order) { return order.number <= kScalableFunctions; });
  for (const char* key : {"dimension", "shift"}) {
    const config::Node* node = request.item.find(key);
    if (node == nullptr || any_scalable) continue;
    warn_at(request.warn, node->place(),
            in_quotes(node->label) + " has no effect: it applies to F1 to F13, and none of them is selected");
  }
  std::vector<Instance> instances;
  instances.reserve(orders.size());
  for (const ClassicalOrder& order : orders) instances.push_back(classical_instance(order));
  return instances;
}

std::int64_t classical_numbers_ahead(const InstanceRequest& request) {
  std::size_t numbers = 0;
  for (const ClassicalOrder& order : classical_orders(request)) numbers += order.settings.dimension;
  return static_cast<std::int64_t>(numbers);
}

}  // namespace

InstanceSource classical_source() {
  InstanceSource source = source_of_suites({"classical"}, settings_of(classical_fields()));
  source.read = read_classical;
  source.numbers_ahead = classical_numbers_ahead;
  return source;
}

}  // namespace knaplab::suites
