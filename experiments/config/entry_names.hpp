#pragma once

#include "knaplab/experiments/config/published_files.hpp"
#include "knaplab/experiments/config/variants.hpp"

// How `control` and `published` find the `entries`, which are those of the `variants`. An entry's own name
// comes first; one of its short names finds it with a warning.
namespace knaplab::config {

/// Throws InputError unless it names exactly one.
std::size_t find_control(const Node& control, const std::vector<Entry>& entries, const Variants& variants,
                         const Warn& warn);

std::vector<PublishedCell> find_published(PublishedFiles& files, const Node& published,
                                          const StudySpecification& study, const std::vector<Entry>& entries,
                                          const Variants& variants, const Warn& warn);

}  // namespace knaplab::config
