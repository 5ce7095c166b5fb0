#pragma once

#include "knaplab/cli/arguments.hpp"
#include "knaplab/problems/instance.hpp"

namespace knaplab::cli {

/// A flag for each setting of the instance sources with that key, the key itself aside.
std::vector<Option> instance_flags(std::string_view key);

/// The instances that a config would get from those settings, with the operand under the key.
std::vector<Instance> instances_from_flags(std::string_view key, const Arguments& arguments);

/// Whether an operand stands for a test function, and not for a file.
bool names_function(const std::string& operand);

/// Whether an operand stands for a suite, and not for a file.
bool names_suite(const std::string& operand);

/// Whether the operand is a suite that, for want of --data, takes its numbers from --seed.
bool is_made_from_seed(const Arguments& arguments);

}  // namespace knaplab::cli
