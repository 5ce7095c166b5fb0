#pragma once

#include <optional>
#include <string_view>

#include "knaplab/experiments/plan.hpp"

namespace knaplab::report {

constexpr std::string_view describe(ReferenceKind kind) {
  switch (kind) {
    case ReferenceKind::proven_optimum:
      return "proven optimum";
    case ReferenceKind::stated_optimum:
      return "stated optimum";
    case ReferenceKind::best_known:
      return "best known value";
    case ReferenceKind::best_found:
      return "best value found";
    case ReferenceKind::none:
      break;
  }
  return "none";
}

// The names that the standard had in release 0.1.
using knaplab::ReferenceKind;
using Reference = Standard;
inline std::optional<Reference> known_reference(const PlannedInstance& instance) {
  const Standard standard = instance.standard();
  return standard.kind == ReferenceKind::none ? std::nullopt : std::optional(standard);
}
inline double value_of_nothing(const ProblemTraits& traits) {
  return Standard{.traits = traits}.value_of_nothing();
}

}  // namespace knaplab::report
