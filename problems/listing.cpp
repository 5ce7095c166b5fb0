// Turns the items of `instances:` into instances, by the table of families.
#include <fmt/format.h>

#include <climits>
#include "knaplab/core/io/decimal.hpp"
#include "knaplab/problems/families.hpp"
#include "knaplab/problems/names.hpp"

namespace knaplab {
namespace {

using config::Node;

constexpr std::string_view kPlainKey = "file";

/// One value of an item, with the source that reads it.
struct Order {
  const Node* item;
  Node value;
  const InstanceSource* source = nullptr;
};

std::vector<const InstanceSource*> all_sources(const std::vector<InstanceSource>& own) {
  std::vector<const InstanceSource*> sources;
  for (const auto* group : {&own, &instance_sources()}) {
    for (const InstanceSource& source : *group) sources.push_back(&source);
  }
  return sources;
}

/// Papers cut or round long values, and a run that reaches one must count as a success.
void allow_for_last_digit(Instance& instance) {
  constexpr int kFewestCutDecimals = 3;
  const std::optional<double> stated = instance.optimum ? instance.optimum : instance.best_known;
  if (!stated || instance.optimum_proven || !instance.data || instance.data->has_exact_solver()) return;
  if (!Standard{.traits = instance.problem->traits()}.has_exact_values()) {
    instance.tolerance = tolerance_of(instance);
    return;
  }
  const int decimals = -parse_number(format_number(*stated)).value().with_point.value().exponent;
  if (decimals >= kFewestCutDecimals && decimals < instance.decimals.value_or(INT_MAX))
    instance.tolerance = std::max(to_double({.digits = 1, .exponent = static_cast<std::int16_t>(-decimals)}),
                                  1e-12 * std::abs(*stated));
}

class InstanceLister {
 public:
  InstanceLister(const std::vector<InstanceSource>& own, const Warn& warn) : own_(own), warn_(warn) {}

  std::vector<Instance> list(const Node& items) {
    std::vector<std::vector<Order>> orders;
    for (const Node* item : items.list()) orders.push_back(orders_of(*item));
    for (const std::vector<Order>& of_item : orders) count_ahead(of_item);
    numbers_ = 0;
    std::vector<std::size_t> ends;
    for (const std::vector<Order>& of_item : orders) {
      for (const Order& order : of_item) read(order);
      ends.push_back(instances_.size());
    }
    std::vector<FileInstanceName> names;
    names.reserve(instances_.size());
    for (Instance& instance : instances_) names.push_back({&instance.name, &instance.file});
    make_names_distinct(names);
    for (std::size_t k = 0; k < ends.size(); ++k) {
      apply_overrides(*orders[k].front().item, ends[k] - (k > 0 ? ends[k - 1] : 0), instances_[ends[k] - 1]);
    }
    for (Instance& instance : instances_) allow_for_last_digit(instance);
    return std::move(instances_);
  }

 private:
  std::string key_of(const Node& item) const {
    std::vector<std::string> known;
    for (const InstanceSource* source : all_sources(own_)) {
      if (item.find(source->key()) != nullptr) return source->key();
      for (const config::Setting& setting : item_settings(*source)) known.push_back(setting.name);
    }
    item.allow_keys(known);
    return std::string(kPlainKey);
  }

  std::vector<Order> orders_of(const Node& item) const {
    const std::string key = item.is_mapping() ? key_of(item) : "";
    std::vector<Order> orders;
    if (item.is_mapping()) {
      for (const Node* value : item.require(key).list()) orders.push_back({&item, *value});
    } else {
      for (std::string& name : expand_range(item))
        orders.emplace_back(Order{&item, item}).value.scalar = std::move(name);
    }
    for (Order& order : orders) {
      order.source = &source_for({item, order.value, warn_}, key, own_);
      if (item.is_mapping()) item.allow_keys(names_of(item_settings(*order.source)));
    }
    return orders;
  }

  void count_ahead(const std::vector<Order>& orders) {
    for (const Order& order : orders) {
      if (order.source->numbers_ahead)
        numbers_ += order.source->numbers_ahead({*order.item, order.value, warn_});
      check_size(*order.item);
    }
  }

  void read(const Order& order) {
    const Place place = order.item->place();
    for (Instance& instance : order.source->read({*order.item, order.value, warn_})) {
      instance.place = place;
      numbers_ += instance.numbers;
      instances_.push_back(std::move(instance));
    }
    check_size(*order.item);
  }

  void check_size(const Node& item) const {
    if (instances_.size() <= kMaxInstances && numbers_ <= kMaxInstanceNumbers) return;
    item.fail(fmt::format("a study may have {} instances with {} numbers in all at most", kMaxInstances,
                          kMaxInstanceNumbers));
  }

  static void apply_overrides(const Node& item, std::size_t count, Instance& last) {
    const Node* name = item.find("name");
    const Node* optimum = item.find("optimum");
    if (const Node* either = name != nullptr ? name : optimum; either != nullptr && count > 1) {
      either->fail(fmt::format("{} describes one instance, but this item stands for {}",
                               in_quotes(either->label), count));
    }
    if (name != nullptr) last.name = name->name();
    if (optimum == nullptr) return;
    if (last.optimum_proven && last.optimum != optimum->number({-1e300, 1e300}))
      optimum->fail(fmt::format("the optimum of {} is {}", in_quotes(last.name), *last.optimum));
    last.optimum = optimum->number({-1e300, 1e300});
    if (last.data && !last.data->has_exact_solver()) last.best_known.reset();
  }

  const std::vector<InstanceSource>& own_;
  const Warn& warn_;
  std::vector<Instance> instances_;
  std::int64_t numbers_ = 0;
};

}  // namespace

const InstanceSource& source_for(const InstanceRequest& request, const std::string& key,
                                 const std::vector<InstanceSource>& own) {
  const InstanceSource* fallback = nullptr;
  std::vector<std::string> known;
  for (const InstanceSource* source : all_sources(own)) {
    const bool eligible = source->recognises && (key.empty() || key == source->key());
    if (eligible && source->recognises(request)) return *source;
    if (source->key() != (key.empty() ? kPlainKey : key)) continue;
    const std::vector<std::string>& words = source->settings.front().type.words;
    known.insert(known.end(), words.begin(), words.end());
    if (fallback == nullptr && (!source->recognises || words.empty())) fallback = source;
  }
  if (fallback == nullptr)
    request.value.fail(unknown_name(key == "generate" ? "instance class" : key, request.value.text(), known));
  return *fallback;
}

std::vector<Instance> list_instances(const Node& list, const Warn& warn,
                                     const std::vector<InstanceSource>& own) {
  return InstanceLister(own, warn).list(list);
}

}  // namespace knaplab
