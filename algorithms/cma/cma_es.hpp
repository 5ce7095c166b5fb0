#pragma once

#include "knaplab/algorithms/optimiser.hpp"

namespace knaplab {

/// CMA-ES with the full covariance matrix. The population is its λ.
std::shared_ptr<const Optimiser> cma_es();
/// The same, started again with a larger population whenever it has converged (Auger and Hansen 2005).
std::shared_ptr<const Optimiser> ipop_cma_es();

}  // namespace knaplab
