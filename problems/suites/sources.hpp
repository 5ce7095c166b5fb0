#pragma once

#include "knaplab/problems/family.hpp"

// The two sources with the key `suite`, and what they share. Each recognises only its own suites' names.
namespace knaplab::suites {

InstanceSource cec_source();
InstanceSource classical_source();

/// A source with the key `suite` for these names, then `select` and its `own` settings. It lacks `read`.
InstanceSource source_of_suites(const std::vector<std::string>& names,
                                const std::vector<config::Setting>& own);

/// The numbers, from 1, that `select` picks of that many functions, in its order. Throws InputError.
std::vector<std::size_t> selected_functions(const InstanceRequest& request, std::size_t functions);

/// Throws InputError if one item stands for that many instances, and they are too many.
void check_instance_count(const InstanceRequest& request, std::size_t count);

/// `best_position` may be empty. `reading` follows "Read as".
Instance suite_instance(std::string name, const std::shared_ptr<const Problem>& problem, double optimum,
                        std::span<const double> best_position, std::string reading);

}  // namespace knaplab::suites
