#pragma once

#include "knaplab/experiments/config/load.hpp"
#include "knaplab/problems/family.hpp"

namespace knaplab::config {

/// The keys of a study, which the top level may set for all. One without `read` needs the others' values.
const std::vector<Field<StudySpecification>>& study_settings();

/// The keys of a config: those, and the ones that only the top level has.
const std::vector<Setting>& config_settings();

/// Those beyond the table of families: formulas, the designs, and an embedding program's own problems, to
/// which it refers.
std::vector<InstanceSource> config_sources(const std::vector<OwnProblem>& problems);

}  // namespace knaplab::config
