#include "knaplab/experiments/config/designs.hpp"

#include "knaplab/core/builtin.hpp"
#include "knaplab/experiments/config/formula_family.hpp"
#include "knaplab/experiments/config/yaml.hpp"
#include "knaplab/problems/families.hpp"

namespace knaplab::config {
namespace {

std::vector<Instance> read_designs(const InstanceRequest& request) {
  std::vector<Instance> all =
      list_instances(designs_file().require("instances"), request.warn, formula_family().sources);
  for (Instance& design : all) design.reading = "an engineering design";
  const Node* select = request.item.find("select");
  if (select == nullptr) return all;
  std::vector<Instance> chosen;
  for (const Node* name : select->list()) {
    const Instance& design = name->choice(all, "design");
    if (find_named(chosen, design.name) != nullptr) name->fail(in_quotes(design.name) + " is selected twice");
    chosen.push_back(design);
  }
  return chosen;
}

}  // namespace

const Node& designs_file() {
  static const NodePtr kFile = [] {
    SourceFile file;
    file.name = "data/designs.yaml";
    file.text = builtin_file(file.name).value_or("");
    return parse_yaml(std::move(file));
  }();
  return *kFile;
}

InstanceSource designs_source() {
  InstanceSource source;
  source.settings = {Setting{.name = "suite",
                             .type = sweep_of(word_type({kDesignsSuite})),
                             .help = "the constrained engineering designs",
                             .required = true},
                     Setting{"select", list_of(text_type("NAME")), "names of designs", "all"}};
  source.recognises = [](const InstanceRequest& request) { return request.value.is(kDesignsSuite); };
  source.read = read_designs;
  return source;
}

}  // namespace knaplab::config
