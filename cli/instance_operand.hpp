#pragma once

#include "knaplab/cli/instance_flags.hpp"

namespace knaplab::cli {

/// What INSTANCE stands for: the instances of a config, or else those of instances_from_flags().
std::vector<Instance> operand_instances(const Arguments& arguments);

}  // namespace knaplab::cli
