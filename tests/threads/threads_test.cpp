// Runs the pool and the store under ThreadSanitizer; see scripts/sanitize.
#include <doctest/doctest.h>

#include <atomic>
#include <future>
#include <thread>

#include "knaplab/experiments/batch.hpp"
#include "knaplab/experiments/grid.hpp"
#include "knaplab/experiments/sweep.hpp"
#include "knaplab/tests/support/samples.hpp"

namespace knaplab::testing {
namespace {

constexpr int kThreads = 4;
constexpr std::int64_t kJobs = 1200;

Experiment many_small_jobs() {
  return experiment_of(
      "{runs: 200, population: 10, evaluations: 200, instances: K18..K20, algorithms: [biqio, ga]}");
}

std::int64_t stored_runs(const std::filesystem::path& folder) {
  const auto results = open_results(folder);
  std::int64_t count = 0;
  for_each_cell(results->plan(), [&](const Cell& cell) {
    results->for_each_run(cell.key, cell.runs, [&](const StoredRun& /*run*/) { ++count; });
  });
  return count;
}

/// Stands in for a problem, and does something else before each evaluation.
struct Watched final : Problem {
  Watched(std::shared_ptr<const Problem> problem, std::function<void()> action)
      : inner(std::move(problem)), before(std::move(action)) {}
  ProblemTraits traits() const override { return inner->traits(); }
  std::string numbers() const override { return inner->numbers(); }
  Evaluation evaluate(const Candidate& candidate, const Kernels& kernels) const override {
    before();
    return inner->evaluate(candidate, kernels);
  }

  std::shared_ptr<const Problem> inner;
  std::function<void()> before;
};

void watch(Experiment& experiment, const std::function<void()>& action) {
  for (auto& problem : experiment.problems) problem = std::make_shared<Watched>(problem, action);
}

TEST_CASE("a sweep saves all its runs while another thread reads the store") {
  const Sandbox box;
  std::atomic<bool> has_ended = false;
  std::future<void> reader;
  const auto start_reading = [&](const Progress& /*progress*/) {
    if (reader.valid()) return;
    reader = std::async(std::launch::async, [&] {
      for (; !has_ended; std::this_thread::sleep_for(std::chrono::milliseconds(20))) stored_runs(box.path());
    });
  };
  run_sweep(many_small_jobs(), {.folder = box.path(), .threads = kThreads, .on_progress = start_reading});
  has_ended = true;
  reader.get();
  CHECK(stored_runs(box.path()) == kJobs);
}

TEST_CASE("a sweep whose jobs fail or are cancelled goes on where it stopped") {
  const Sandbox box;
  std::atomic<bool> cancel = false;
  std::atomic<int> evaluations = 0;
  Experiment troubled = many_small_jobs();
  watch(troubled, [&] {
    const int count = evaluations.fetch_add(1, std::memory_order_relaxed);
    if (count == 20'000) cancel = true;
    if (count % 3000 == 0) throw std::runtime_error("planted");
    if (cancel) std::this_thread::sleep_for(std::chrono::milliseconds(1));
  });
  const Progress first =
      run_sweep(troubled, {.folder = box.path(), .threads = kThreads, .cancel = &cancel}).progress;
  CHECK(first.failed > 0);
  CHECK(first.done + first.failed < kJobs);
  CHECK(run_sweep(many_small_jobs(), {.folder = box.path(), .threads = kThreads}).progress.reused ==
        first.done);
  CHECK(stored_runs(box.path()) == kJobs);
}

TEST_CASE("a batch keeps all its runs") {
  CHECK(run_batch(many_small_jobs(), {.threads = kThreads}).progress.done == kJobs);
}

/// The suppressions for oneTBB must not hide what its tasks do.
TEST_CASE("a planted race" * doctest::skip()) {
  std::int64_t evaluations = 0;
  Experiment racy = many_small_jobs();
  watch(racy, [&] { ++evaluations; });
  run_batch(racy, {.threads = kThreads});
  CHECK(evaluations > 0);
}

}  // namespace
}  // namespace knaplab::testing
