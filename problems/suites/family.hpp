#pragma once

#include "knaplab/problems/family.hpp"

namespace knaplab {

/// The suites of continuous functions that papers are judged on.
Family suites_family();

}  // namespace knaplab
