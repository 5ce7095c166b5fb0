#pragma once

#include "knaplab/experiments/specification.hpp"
#include "knaplab/experiments/sweep.hpp"

namespace knaplab::cli {

/// Checks the specification, prints what its sweep would take, and gives the exit status. It ends the process
/// itself if a trial run is still inside a long step.
int dry_run(const Specification& specification, const OptimaOptions& optima, const SweepOptions& options);

}  // namespace knaplab::cli
