#include "knaplab/cli/instance_operand.hpp"

#include <fmt/format.h>

#include "knaplab/core/io/text_file.hpp"
#include "knaplab/experiments/config/designs.hpp"
#include "knaplab/experiments/config/reader.hpp"
#include "knaplab/experiments/config/study_settings.hpp"
#include "knaplab/experiments/config/yaml.hpp"
#include "knaplab/problems/families.hpp"

namespace knaplab::cli {
namespace {

using config::Node;

/// The designs count as one. Null for anything else, such as a knapsack that is written in YAML.
config::NodePtr config_at(const std::filesystem::path& path) try {
  std::error_code ignored;
  if (same_name(path.string(), config::kDesignsSuite) && !is_regular_file(path, ignored))
    return config::parse_yaml({.text = fmt::format("instances: {{suite: {}}}", config::kDesignsSuite)});
  const bool is_yaml =
      same_name(path.extension().string(), ".yaml") || same_name(path.extension().string(), ".yml");
  if (!is_yaml || !is_regular_file(path, ignored)) return nullptr;
  config::NodePtr root = config::open_config(path.string(), {});
  return root->find("instances") != nullptr || root->find("studies") != nullptr ? root : nullptr;
} catch (const InputError&) {
  // A knapsack's reader takes some files that are no YAML, but none with a config's keys.
  const std::string text = read_text_file(path, {});
  if (text.find("instances:") != std::string::npos) throw;
  return nullptr;
}

/// Those of all its studies, each once.
std::vector<Instance> instances_of_config(const Node& root) {
  std::vector<const Node*> holders{&root};
  if (const Node* studies = root.find("studies"))
    std::ranges::copy(studies->list(), std::back_inserter(holders));
  std::vector<Instance> all;
  for (const Node* holder : holders) {
    const Node* list = holder->find("instances");
    if (list == nullptr) continue;
    for (Instance& instance : list_instances(*list, print_warning, config::config_sources({}))) {
      const auto is_same = [&](const Instance& other) {
        return other.name == instance.name && other.problem->numbers() == instance.problem->numbers();
      };
      if (std::ranges::none_of(all, is_same)) all.push_back(std::move(instance));
    }
  }
  if (all.empty()) root.require("instances");
  report_guesses({&all}, print_warning);
  return all;
}

std::vector<Instance> selected_instances(const std::vector<Instance>& all,
                                         const std::vector<std::string>& choices) {
  std::vector<Instance> chosen;
  for (const std::string& choice : choices) {
    const std::size_t before = chosen.size();
    std::ranges::copy_if(all, std::back_inserter(chosen),
                         [&](const Instance& one) { return same_name(one.name, choice); });
    if (chosen.size() > before) continue;
    const std::size_t number = parse_all<std::size_t>(choice).value_or(0);
    if (number < 1 || number > all.size()) {
      throw InputError(fmt::format("--select takes names or numbers from 1 to {}: {}", all.size(),
                                   unknown_name("instance", choice, names_of(all))));
    }
    chosen.push_back(all[number - 1]);
  }
  return chosen;
}

}  // namespace

std::vector<Instance> operand_instances(const Arguments& arguments) {
  const config::NodePtr root = config_at(arguments.operands[0]);
  if (!root) return instances_from_flags("file", arguments);
  for (const Option& flag : instance_flags("file")) {
    if (arguments.has(flag.name) && flag.name != "select")
      throw InputError(fmt::format("--{} does not apply to {}, which describes its instances itself",
                                   flag.name, in_quotes(arguments.operands[0])));
  }
  std::vector<Instance> all = instances_of_config(*root);
  return arguments.has("select") ? selected_instances(all, arguments.list("select")) : all;
}

}  // namespace knaplab::cli
