#pragma once

#include <memory>
#include <string>
#include <vector>

#include "knaplab/algorithms/search_rule.hpp"
#include "knaplab/core/error.hpp"
#include "knaplab/experiments/experiment.hpp"
#include "knaplab/experiments/specification.hpp"

namespace knaplab {

struct OwnProblem {
  std::string name;
  std::shared_ptr<const Problem> problem;
  std::optional<Instance> instance;  ///< In place of `problem`, with all else that is known of it.
};

/// What a program that embeds the library lets its configs name, under `instances:`, `search:` and
/// `algorithms:`.
struct Extensions {
  std::vector<OwnProblem> problems;
  std::vector<SearchRuleKind> search_rules;
  std::vector<std::shared_ptr<const Optimiser>> optimisers;  ///< Each stands by its name, as a preset does.
};

/// Reads a config: a file's path, or the name of a built-in one. Throws InputError.
Specification read_specification(const std::string& config, const Warn& warn,
                                 const Extensions& extensions = {});

struct ConfigText {
  std::string text;              ///< YAML or JSON, in UTF-8.
  std::string name = "config";   ///< Stands for it in messages.
  std::filesystem::path folder;  ///< Its paths are relative to this.
};

/// The same for a config in memory.
Specification parse_specification(const ConfigText& config, const Warn& warn,
                                  const Extensions& extensions = {});

/// read_specification(), then make_experiment().
Experiment load_experiment(const std::string& config, const Warn& warn, const Extensions& extensions = {});

struct BuiltinConfig {
  std::string name;
  std::string summary;
};

std::vector<BuiltinConfig> builtin_configs();

}  // namespace knaplab
