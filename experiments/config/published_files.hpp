#pragma once

#include <map>

#include "knaplab/core/io/setting.hpp"
#include "knaplab/experiments/plan.hpp"
#include "knaplab/problems/instance.hpp"

namespace knaplab::config {

/// The keys of `published` as a mapping.
std::vector<Setting> published_settings();

/// All that match() needs of instances: their names, traits and measures.
std::vector<PlannedInstance> outlines_of(const std::vector<Instance>& instances);

/// The files that a config's `published:` keys name. Studies may share one.
class PublishedFiles {
 public:
  /// The file's cells that belong to a study with these instances and entries.
  std::vector<PublishedCell> match(const Node& node, const std::string& study,
                                   const std::vector<PlannedInstance>& instances,
                                   const std::vector<Entry>& entries, const Warn& warn);

  /// Names the values that no study matched.
  void report_unmatched(const Warn& warn) const;

 private:
  struct File {
    Place place;  ///< Where the config first names it.
    /// By line and names: the names in it that a study lacks; none once a study has matched it.
    std::map<std::pair<std::size_t, std::string>, std::vector<std::string>> values;
  };

  std::map<std::string, File> files_;
};

}  // namespace knaplab::config
