// Holds this build to what each release gave for its broad.yaml: the runs, the tables and the store.
#include <doctest/doctest.h>

#include "knaplab/core/io/text.hpp"
#include "knaplab/experiments/batch.hpp"
#include "knaplab/experiments/grid.hpp"
#include "knaplab/experiments/store/schema.hpp"
#include "knaplab/tests/release/release.hpp"

namespace knaplab::testing {
namespace {

constexpr const Release* kReleases[] = {&kRelease01, &kRelease02};

/// An entry of release 0.1 that may search outside the range, and so makes its 13 runs again.
constexpr std::string_view kUnbounded = "free";

std::string without_unbounded_rows(const std::string& csv) {
  std::vector<std::string> rows = split(csv, '\n');
  std::erase_if(rows, [](const std::string& row) { return contains(row, kUnbounded); });
  return join(rows, "\n");
}

struct CellRuns {
  std::string key;
  std::vector<RunResult> runs;
};

std::map<std::string, CellRuns> runs_by_cell(const Results& results) {
  std::map<std::string, CellRuns> cells;
  for_each_cell(results.plan(), [&](const Cell& cell) {
    CellRuns& found = cells[cell.study->name + ": " + cell_label(cell)];
    found.key = cell.key;
    results.for_each_run(cell.key, cell.runs,
                         [&](const StoredRun& run) { found.runs.push_back(run.result); });
  });
  return cells;
}

/// The fields that every release stored.
bool is_same_run(const RunResult& now, const RunResult& then) {
  const auto fields = [](const RunResult& run) {
    return std::tie(run.best, run.feasible, run.evaluations, run.best_at, run.solution, run.trace,
                    run.non_finite, run.measures);
  };
  return fields(now) == fields(then);
}

void check_cells(const Results& results, const Results& released) {
  const std::map<std::string, CellRuns> now = runs_by_cell(results);
  const std::map<std::string, CellRuns> then = runs_by_cell(released);
  CHECK(now.size() == then.size());
  for (const auto& cell : then) {
    CAPTURE(cell.first);
    REQUIRE(now.contains(cell.first));
    REQUIRE(!cell.second.runs.empty());
    CHECK(now.at(cell.first).key == cell.second.key);
    // One had its result outside the range, and the other a gain on the way.
    const bool was_wrong = contains(cell.first, kUnbounded) && (contains(cell.first, "schwefel-3-shift5") ||
                                                                contains(cell.first, "ackley-3-shift5"));
    CHECK(std::ranges::equal(now.at(cell.first).runs, cell.second.runs, is_same_run) == !was_wrong);
  }
}

/// runs.csv, every metric of every cell, and those of the folder's other tables that the fixture has.
void check_tables(const Release& release, const Sandbox& box, const std::string& folder) {
  release.check_rows(box.output_of({"report", folder, "--format", "csv"}), "tables.csv");
  release.check_rows(box.read(folder + "/runs.csv"), "runs.csv");
  if (!exists(release.path("tables"))) return;
  for (const auto& table : files_below(release.path("tables")))
    release.check_rows(box.read(folder + "/tables/" + table.first), "tables/" + table.first);
}

TEST_CASE("a released config gives the released keys, runs and traces on every vector target") {
  for (const Release* release : kReleases) {
    CAPTURE(release->version);
    const Sandbox box;
    box.write("runs.sqlite", release->read("runs.sqlite"));
    const Experiment experiment = load_experiment(release->path("broad.yaml"), {});
    for (const SimdTarget target : usable_simd_targets()) {
      INFO(std::string(to_string(target)));
      check_cells(*run_batch(experiment, {.simd = target}).results, *open_results(box.path()));
    }
  }
}

TEST_CASE("a released config gives the released tables" * doctest::test_suite("many-runs")) {
  for (const Release* release : kReleases) {
    const Sandbox box;
    box.output_of({"run", release->path("broad.yaml"), "--out", "new"});
    check_tables(*release, box, "new");
  }
}

TEST_CASE("every kernel gives the same runs on every vector target") {
  const Sandbox box;
  const auto runs_with = [&](const std::string& target) {
    box.output_of(
        {"run", source_dir() / "tests/fixtures/every-kernel.yaml", "--simd", target, "--out", target});
    return timeless_runs(box.read(target + "/runs.csv"));
  };
  const std::vector<Record> portable = runs_with("portable");
  for (const std::string& target : split(trim(box.output_of({"list", "simd"})), '\n'))
    CHECK_MESSAGE((runs_with(target) == portable), target);
}

TEST_CASE("a released store opens whole, and migrates with all its runs reused") {
  for (const Release* release : kReleases) {
    CAPTURE(release->version);
    const Sandbox box;
    const std::string store = release->read("runs.sqlite");
    box.write("runs.sqlite", store);
    check_tables(*release, box, ".");
    CHECK((box.read("runs.sqlite") == store));

    const auto with_released_times = files_below(box.path());
    const bool has_wrong_run = release == &kRelease01;
    CHECK(contains(box.knaplab({"report", "."}).err, "free ended outside the problem's range in 1 run") ==
          has_wrong_run);
    const std::string messages = box.knaplab({"run", release->path("broad.yaml"), "--out", "."}).err;
    CHECK_HAS(messages, has_wrong_run ? " reused, 13 to do" : " reused, 0 to do");
    CHECK(!contains(messages, "ended outside"));
    CHECK(Database(box.path() / "runs.sqlite", Access::read).integer("PRAGMA user_version") == kStoreFormat);
    for (const auto& file : with_released_times) {
      if (!file.first.ends_with(".csv")) continue;
      const std::string now = box.read(file.first);
      CHECK_MESSAGE((has_wrong_run ? without_unbounded_rows(now) == without_unbounded_rows(file.second)
                                   : now == file.second),
                    file.first);
    }
  }
}

TEST_CASE("a released store merges with a new one of the same config" * doctest::test_suite("many-runs")) {
  for (const auto& [release, folder, config] : {std::tuple(&kRelease01, std::string("folder/"), "old.yaml"),
                                                std::tuple(&kRelease02, std::string(), "broad.yaml")}) {
    const Sandbox box;
    box.write("old/runs.sqlite", release->read(folder + "runs.sqlite"));
    box.output_of({"run", release->path(folder + config), "--shard", "0/2", "--out", "new"});
    box.output_of({"merge", "old", "new", "--out", "both"});
    release->check_rows(box.read("both/runs.csv"), folder + "runs.csv");
  }
}

TEST_CASE("a released store with runs that were corrected since merges alone, but not with new runs" *
          doctest::test_suite("many-runs")) {
  const Sandbox box;
  box.write("old/runs.sqlite", kRelease01.read("runs.sqlite"));
  box.output_of({"merge", "old", "--out", "copy"});
  kRelease01.check_rows(box.read("copy/runs.csv"), "runs.csv");
  box.output_of({"run", kRelease01.path("broad.yaml"), "--shard", "0/2", "--out", "new"});
  CHECK_HAS(box.knaplab({"merge", "old", "new", "--out", "both"}).err, "conflict");
}

}  // namespace
}  // namespace knaplab::testing
