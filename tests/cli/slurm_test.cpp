// Jobs that are submitted from within srun or mpirun, on a stand-in for Slurm.
#include <doctest/doctest.h>

#include "knaplab/tests/support/samples.hpp"

namespace knaplab::testing {
namespace {

/// It runs a job at once. Like Slurm, it passes its whole environment on, and sets only the job's variables.
constexpr const char* kMockSbatch = R"(#!/bin/bash
last=
while [[ $1 == --* ]]; do
  if [[ $1 == --array=0-* ]]; then last=${1#--array=0-}; fi
  shift
done
export SLURM_JOB_ID=8 SLURM_PROCID=0 SLURM_NTASKS=1
if [[ -z $last ]]; then
  "$@" >>job.log 2>&1
  echo $? >status
else
  export SLURM_ARRAY_TASK_MIN=0 SLURM_ARRAY_TASK_MAX=$last SLURM_ARRAY_TASK_COUNT=$((last + 1))
  for ((id = 0; id <= last; ++id)); do
    if [[ $id != "$LOST_TASK" ]]; then SLURM_ARRAY_TASK_ID=$id "$@" >>job.log 2>&1; fi
  done
fi
echo 8
)";

constexpr const char* kWithinSrun =
    "SLURM_JOB_ID=7 SLURM_PROCID=0 SLURM_NTASKS=2 SLURM_STEP_ID=0 SLURM_STEP_NUM_TASKS=2";
constexpr const char* kWithinMpirun = "OMPI_COMM_WORLD_RANK=1 OMPI_COMM_WORLD_SIZE=3";
constexpr const char* kWithinHydra = "PMI_RANK=0 PMI_SIZE=2";

class MockCluster : public Sandbox {
 public:
  MockCluster() {
    permissions(write("bin/sbatch", kMockSbatch), std::filesystem::perms::owner_all);
    write("a.yaml", "{runs: 12, evaluations: 200, instances: K20, algorithms: ga}");
  }

  /// The command finds the program as $KNAPLAB, and the script as $SWEEP.
  void shell(const std::string& variables, const std::string& command) const {
    const Finished finished = run({"env", "KNAPLAB=" + program_path().string(),
                                   "SWEEP=" + (source_dir() / "scripts/slurm-sweep").string(), "bash", "-c",
                                   "export PATH=$PWD/bin:$PATH " + variables + "; " + command});
    REQUIRE_MESSAGE(finished.status == 0, finished.err);
  }
  std::size_t runs_in(const std::string& folder) const {
    return records_of(read(folder + "/runs.csv")).size();
  }
};

TEST_SUITE_BEGIN("many-runs");

TEST_CASE("slurm-sweep makes all runs in the shards asked for, whatever ranks it inherits") {
  for (const std::string variables : {kWithinSrun, kWithinMpirun, kWithinHydra}) {
    CAPTURE(variables);
    const MockCluster cluster;
    cluster.shell(variables, R"("$SWEEP" a.yaml 2 out)");
    CHECK(cluster.read("status") == "0\n");
    CHECK(cluster.runs_in("out/shard-1-of-2") == 6);
    CHECK(cluster.runs_in("out") == 12);
  }
}

TEST_CASE("slurm-sweep's merge fails while runs are missing, and a plain merge only warns") {
  const MockCluster cluster;
  cluster.shell("LOST_TASK=1", R"("$SWEEP" a.yaml 3 out)");
  CHECK(cluster.read("status") == "1\n");
  CHECK_HAS(cluster.read("job.log"), "error: the tables lack 4 runs");
  CHECK(cluster.runs_in("out") == 8);
  CHECK(cluster.knaplab({"merge", "out", "--out", "out"}).status == 0);
  cluster.shell("", R"("$SWEEP" a.yaml 3 out)");
  CHECK(cluster.read("status") == "0\n");
}

TEST_CASE("a job of one's own makes the runs of the ranks that it only inherited") {
  const std::vector<std::pair<std::string, std::string>> jobs{
      {kWithinSrun, "--array=0-1"}, {kWithinSrun, ""}, {kWithinMpirun, ""}};
  for (const auto& job : jobs) {
    INFO(job.first, " ", job.second);
    const MockCluster cluster;
    cluster.shell(job.first, "sbatch " + job.second + R"( "$KNAPLAB" run a.yaml --shard auto --out out)");
    CHECK_HAS(cluster.read("job.log"), "no other has begun");
    CHECK_HAS(cluster.knaplab({"merge", "out", "--out", "out"}).err, "12 of 12 runs, 0 duplicates");
  }
}

TEST_CASE("ranks that srun did start make only their own runs") {
  const MockCluster cluster;
  cluster.shell(
      kWithinSrun,
      R"(for rank in 1 0; do SLURM_PROCID=$rank "$KNAPLAB" run a.yaml --shard auto --out out; done)");
  CHECK(cluster.runs_in("out/shard-0-of-2") == 6);
  CHECK(cluster.runs_in("out/shard-1-of-2") == 6);
}

TEST_SUITE_END();

}  // namespace
}  // namespace knaplab::testing
