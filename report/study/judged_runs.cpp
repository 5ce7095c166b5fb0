#include "knaplab/report/study/judged_runs.hpp"

#include <cmath>

#include "knaplab/core/io/text.hpp"

namespace knaplab::report {
namespace {

std::vector<double> coordinates_of(const std::string& solution) {
  std::vector<double> coordinates;
  for (const std::string& word : split(solution, ' '))
    coordinates.push_back(parse_all<double>(word).value_or(std::nan("")));
  return coordinates;
}

}  // namespace

std::size_t for_each_judged_run(const Results& results, const Study& study, const Entry& entry,
                                const PlannedInstance& instance,
                                const std::function<void(const StoredRun&)>& visit) {
  const Standard standard = instance.standard();
  const bool may_be_outside = may_leave_range(entry, instance);
  std::size_t outside = 0;
  results.for_each_run(cell_key(study, entry, instance), study.runs, [&](const StoredRun& stored) {
    const RunResult& run = stored.result;
    const bool is_outside =
        may_be_outside && run.feasible && !standard.is_in_range(coordinates_of(run.solution));
    outside += is_outside ? 1 : 0;
    const double value = standard.value_of_run(run.feasible && !is_outside, run.best);
    if (value == run.best) return visit(stored);
    StoredRun without_result = stored;
    without_result.result = {.best = value, .evaluations = run.evaluations, .non_finite = run.non_finite};
    visit(without_result);
  });
  return outside;
}

double starting_value(const RunResult& run, const Standard& standard) {
  return run.trace.empty() ? run.best : standard.value_before(run.trace.front().value);
}

}  // namespace knaplab::report
