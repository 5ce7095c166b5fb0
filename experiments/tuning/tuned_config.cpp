#include "knaplab/experiments/tuning/tuned_config.hpp"

#include <fmt/format.h>

#include "knaplab/experiments/config/algorithm_settings.hpp"
#include "knaplab/experiments/config/yaml_writer.hpp"
#include "knaplab/experiments/planning.hpp"

namespace knaplab::tuning {

namespace {

using config::Node;
using config::NodePtr;

NodePtr shared_node(Node node) { return std::make_shared<const Node>(std::move(node)); }

void erase_key(Node& mapping, std::string_view key) {
  std::erase_if(mapping.fields, [&](const Node::Field& field) { return field.key->is(key); });
}

/// A scalar becomes a mapping with it under `key`.
Node as_mapping(const Node* node, const Node& place, const std::string& key) {
  if (node != nullptr && node->is_mapping()) return *node;
  Node mapping{.kind = Node::Kind::mapping, .file = place.file};
  if (node != nullptr && !key.empty())
    mapping.fields.push_back({place.with_text(key), config::borrowed(*node)});
  return mapping;
}

/// A key such as "bounds.low" is set within `bounds`.
void set_key(Node& mapping, const std::string& key, NodePtr value, bool any_case = true) {
  if (const std::size_t dot = key.find('.'); any_case && dot != key.npos) {
    const std::string group = key.substr(0, dot);
    Node inner = as_mapping(mapping.find(group), mapping, group == "params" ? "" : "rule");
    set_key(inner, key.substr(dot + 1), std::move(value), group != "params");
    return set_key(mapping, group, shared_node(std::move(inner)));
  }
  const auto found = std::ranges::find_if(mapping.fields, [&](const Node::Field& field) {
    return any_case ? field.key->is(key) : field.key->scalar == key;
  });
  (found != mapping.fields.end() ? *found : mapping.fields.emplace_back(Node::Field{mapping.with_text(key)}))
      .value = std::move(value);
}

/// Those that the space tunes, and those that it would inherit from another one that is tuned.
std::vector<std::string> keys_to_write(const TuningSpace& space, const Training& training) {
  std::vector<std::string> keys;
  for (const TuningSpace& other : training.spaces) {
    if (std::ranges::count(space.recipe().lineage, other.recipe().entry) == 0) continue;
    for (const config::Choice& choice : other.choices_at(other.start())) {
      for (const config::Assignment& assignment : choice.assignments) keys.push_back(assignment.key);
    }
  }
  return keys;
}

NodePtr tuned_entry(const TuningSpace& space, const Point& point, const Training& training,
                    const Node& root) {
  const config::Recipe& recipe = space.recipe();
  const bool is_here = recipe.entry->file == root.file;
  const NodePtr name = root.with_text(recipe.name);
  const std::vector<std::string> keys = keys_to_write(space, training);
  if (keys.empty()) return is_here ? config::borrowed(*recipe.entry) : name;
  Node entry = as_mapping(is_here ? recipe.entry : nullptr, root, "name");
  if (!is_here) set_key(entry, "name", name);
  const std::vector<config::Choice> choices = space.choices_at(point);
  const config::Recipe chosen = space.recipe_with(choices);
  for (const std::string& key : keys) {
    const config::AlgorithmSetting* setting = find_named(config::algorithm_settings(), key);
    const auto parameter = std::ranges::find_if(
        recipe.parameters, [&](const auto& one) { return "params." + one.key->scalar == key; });
    if (const Node* value = config::assigned_value(chosen, key)) {
      set_key(entry,
              parameter != recipe.parameters.end() && parameter->own ? "params." + parameter->written->scalar
                                                                     : key,
              shared_node(*value));
    } else if (setting != nullptr) {
      set_key(entry, key,
              root.with_text(key == "population" ? std::to_string(RunSettings().population)
                                                 : setting->default_value));
    }
  }
  erase_key(entry, "ranges");
  return shared_node(std::move(entry));
}

/// What tuning has used up: its own key, and the lists from which each entry now has one value.
void erase_spent_keys(Node& study) {
  erase_key(study, "tune");
  const Node* population = study.find("population");
  if (population != nullptr && config::number_axis("population", *population).varies())
    erase_key(study, "population");
  const Node* transfers = study.find("transfers");
  if (transfers != nullptr && !transfers->is_empty_list() && config::read_transfers(*transfers).size() > 1)
    erase_key(study, "transfers");
}

/// The control was perhaps named with values of its sweeps, and has other ones now. Nothing if its name still
/// holds.
std::optional<std::string> new_control(const Node& control, const Training& training, const Point& chosen) {
  const TuningSpace& space = training.spaces[*training.control];
  const std::string& name = space.recipe().name;
  const std::string label = whole_label(space.entry_at(chosen));
  const bool tunes_transfer = std::ranges::count(space.axes(), "transfer", &config::Axis::key) > 0;
  if (control.is(name) || (control.is(label) && !tunes_transfer)) return std::nullopt;
  const auto is_namesake = [&](const TuningSpace& other) { return same_name(other.recipe().name, name); };
  return std::ranges::count_if(training.spaces, is_namesake) > 1 ? label : name;
}

Node tuned_study(const Training& training, const std::vector<Point>& chosen, const Node& root) {
  Node study = *training.draft.node;
  Node entries{.kind = Node::Kind::list};
  for (std::size_t k = 0; k < chosen.size(); ++k)
    entries.items.push_back(tuned_entry(training.spaces[k], chosen[k], training, root));
  set_key(study, "algorithms", shared_node(std::move(entries)));
  if (training.control) {
    const Node& control = (study.find("control") != nullptr ? study : root).require("control");
    if (const auto name = new_control(control, training, chosen[*training.control]))
      set_key(study, "control", root.with_text(*name));
  }
  erase_spent_keys(study);
  return study;
}

bool may_name_files(const Node& study) {
  const auto is_file = [](const Node* item) {
    return item->is_mapping() ? item->find("file") != nullptr || item->find("best_known") != nullptr
                              : !item->scalar.starts_with('K') ||
                                    item->scalar.find_first_not_of("K0123456789.") != std::string::npos;
  };
  return study.find("include") != nullptr || study.find("published") != nullptr ||
         (study.find("instances") != nullptr &&
          std::ranges::any_of(study.find("instances")->list(), is_file));
}

void check_reading(const Specification& read, const TuningPlan& plan,
                   const std::vector<std::vector<Point>>& chosen) {
  for (std::size_t s = 0; s < plan.studies.size(); ++s) {
    const Training& training = plan.studies[s];
    const config::Protocol& protocol = training.draft.protocol;
    for (std::size_t k = 0; k < training.spaces.size(); ++k) {
      const TuningSpace& space = training.spaces[k];
      const EntrySpecification meant = space.entry_at(chosen[s][k], protocol);
      if (read.studies[s].entries.size() != training.spaces.size() ||
          config::identity_of(read.studies[s].entries[k], protocol) != config::identity_of(meant, protocol))
        throw std::runtime_error(
            fmt::format("the settings chosen for {} cannot be written in this config's form; define it in "
                        "the study's own list, without a tuned base, and repeat the command",
                        in_quotes(meant.name)));
    }
  }
}

}  // namespace

std::string tuned_config(const TuningPlan& plan, const std::vector<std::vector<Point>>& chosen,
                         const std::filesystem::path& folder, const Extensions& extensions) {
  const Node& old = *plan.root;
  Node root = old.find("studies") != nullptr ? old : tuned_study(plan.studies[0], chosen[0], old);
  bool has_files = may_name_files(old);
  if (old.find("studies") != nullptr) {
    Node studies{.kind = Node::Kind::list};
    bool builds_on_top_level = false;
    for (std::size_t k = 0; k < plan.studies.size(); ++k) {
      studies.items.push_back(shared_node(tuned_study(plan.studies[k], chosen[k], old)));
      has_files |= may_name_files(*plan.studies[k].draft.node);
      builds_on_top_level |= plan.studies[k].draft.node->find("algorithms") != nullptr;
    }
    set_key(root, "studies", shared_node(std::move(studies)));
    if (!builds_on_top_level) erase_key(root, "algorithms");
    erase_spent_keys(root);
  }
  erase_key(root, "folder");
  if (has_files)
    set_key(root, "folder",
            old.with_text(proximate(absolute(old.file->folder / "."), absolute(folder)).string()));
  std::string text = "# With the settings that `knaplab tune` chose.\n" + config::yaml_text(root);
  check_reading(parse_specification({text, (folder / "tuned.yaml").string(), folder}, {}, extensions), plan,
                chosen);
  return text;
}

}  // namespace knaplab::tuning
