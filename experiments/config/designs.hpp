#pragma once

#include "knaplab/problems/family.hpp"

// The suite of engineering designs. They are written as a user would write them, in data/designs.yaml.

namespace knaplab::config {

inline constexpr const char* kDesignsSuite = "designs";

/// A config that has them as its `instances`.
const Node& designs_file();
/// For `{suite: designs}`.
InstanceSource designs_source();

}  // namespace knaplab::config
