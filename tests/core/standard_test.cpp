#include "knaplab/core/standard.hpp"

#include <doctest/doctest.h>

#include <cmath>

namespace knaplab {
namespace {

TEST_CASE("a standard judges alike in both directions") {
  for (const auto& [goal, sign] : {std::pair(Goal::minimise, 1.0), std::pair(Goal::maximise, -1.0)}) {
    Standard standard{ReferenceKind::stated_optimum, sign * 200, 0.5, {.goal = goal}};
    CHECK(standard.is_better(sign * 200, sign * 201));
    CHECK(standard.success_value() == sign * 200.5);
    CHECK(standard.ranked(sign * 200.5) == sign * 200);
    CHECK(standard.ranked(sign * 199.5) == sign * 200);
    CHECK(standard.ranked(sign * 201) == sign * 201);
    CHECK(standard.ranked(sign * 199) == sign * 199);
    CHECK(standard.beaten_by(sign * 199));
    CHECK(standard.gap(sign * 210) == 5);
    CHECK(standard.worst() == sign * INFINITY);

    standard.traits.domain = Domain::continuous;
    CHECK(standard.gap(sign * 210) == 10);
    standard.kind = ReferenceKind::best_known;
    CHECK(!standard.is_success(sign * 200));
    CHECK(standard.ranked(sign * 200.5) == sign * 200.5);
  }
}

TEST_CASE("the empty solution never counts for more than a run's first result") {
  const Standard packing{};
  CHECK(packing.value_before(7) == 0);
  CHECK(packing.value_before(-7) == -INFINITY);
  CHECK(Standard{.traits = {.is_users_own = true}}.value_of_nothing() == -INFINITY);
}

}  // namespace
}  // namespace knaplab
