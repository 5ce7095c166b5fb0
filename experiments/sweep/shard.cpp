#include "knaplab/experiments/sweep/shard.hpp"

#include <fmt/format.h>

#include <cstdlib>

#include "knaplab/core/error.hpp"
#include "knaplab/core/io/text.hpp"
#include "knaplab/experiments/store/schema.hpp"

namespace knaplab {
namespace {

constexpr std::string_view kShardPrefix = "shard-";

std::optional<Shard> array_task(const Environment& environment) {
  const auto id = environment("SLURM_ARRAY_TASK_ID");
  if (!id) return std::nullopt;
  const std::int64_t first = environment("SLURM_ARRAY_TASK_MIN").value_or(0);
  const std::int64_t step = std::max<std::int64_t>(1, environment("SLURM_ARRAY_TASK_STEP").value_or(1));
  const auto last = environment("SLURM_ARRAY_TASK_MAX");
  const std::int64_t slots = last ? (*last - first) / step + 1 : 0;
  const Shard task{(*id - first) / step, environment("SLURM_ARRAY_TASK_COUNT").value_or(slots)};
  if (!task.is_valid() || (*id - first) % step != 0 || (last && slots != task.count)) {
    throw InputError(
        "--shard auto needs a job array with evenly spaced indices, such as --array=1-8; for any other, "
        "give each task its --shard I/N and its own --out");
  }
  // Someone who repeats one task would otherwise get the whole sweep, in another folder.
  if (task.count == 1 && *id != 0) {
    throw InputError(
        fmt::format("--shard auto cannot tell the number of shards from the one task of --array={}; submit "
                    "the whole array again, "
                    "which makes only what is missing, or give --shard I/N and that shard's folder as --out",
                    *id));
  }
  return task;
}

/// sbatch sets these for its script too, which is one process however many tasks it was given.
bool is_batch_script(const Environment& environment) {
  return environment("SLURM_PROCID") == 0 && environment("SLURM_NTASKS") &&
         !environment("SLURM_STEP_NUM_TASKS") && environment("SLURM_STEP_ID").value_or(-1) < 0;
}

std::optional<Shard> launcher_rank(const Environment& environment, bool in_array) {
  // mpirun comes first: inside an allocation, its ranks inherit Slurm's variables too.
  std::vector<std::pair<const char*, const char*>> launchers{{"OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"},
                                                             {"PMI_RANK", "PMI_SIZE"},
                                                             {"SLURM_PROCID", "SLURM_STEP_NUM_TASKS"}};
  if (!in_array && !is_batch_script(environment)) launchers.emplace_back("SLURM_PROCID", "SLURM_NTASKS");
  for (const auto& [rank_name, size_name] : launchers) {
    const auto rank = environment(rank_name);
    const auto size = environment(size_name);
    if (!rank || !size) continue;
    if (const Shard shard{*rank, *size}; shard.is_valid()) return shard;
    throw InputError(
        fmt::format("--shard auto cannot use {}={} with {}={}", rank_name, *rank, size_name, *size));
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::int64_t> process_environment(const char* name) {
  const char* text = std::getenv(name);
  return text == nullptr ? std::nullopt : parse_all<std::int32_t>(text);
}

Shard parse_shard(std::string_view text) {
  const std::vector<std::string> parts = split(text, '/');
  if (parts.size() == 2) {
    const Shard shard{parse_all<std::int32_t>(parts[0]).value_or(-1),
                      parse_all<std::int32_t>(parts[1]).value_or(0)};
    if (shard.is_valid()) return shard;
  }
  throw InputError(fmt::format("--shard takes 'auto' or I/N, with I from 0 to N-1 and N at most {}, not {}",
                               kMaxShards, in_quotes(text)));
}

Shard detect_shard(const Environment& environment, const Warn& warn) {
  const std::optional<Shard> task = array_task(environment);
  const std::optional<Shard> rank = launcher_rank(environment, task.has_value());
  if (!task && !rank && is_batch_script(environment)) {
    const std::int64_t tasks = environment("SLURM_NTASKS").value_or(1);
    if (tasks > 1)
      warn_at(warn, {},
              fmt::format("the job has {} tasks, but no srun started this process, so it does the whole "
                          "sweep; write 'srun knaplab run ...'",
                          tasks));
    return {};
  }
  if (!task && !rank) {
    throw InputError(
        "--shard auto found no rank: start it from a Slurm job array, srun or mpirun, or give --shard I/N");
  }
  const Shard outer = task.value_or(Shard{});
  const Shard inner = rank.value_or(Shard{});
  return {outer.index * inner.count + inner.index, outer.count * inner.count};
}

std::vector<Shard> shards_of_doubtful_ranks(const Environment& environment) {
  const bool in_array = array_task(environment).has_value();
  const bool in_job = in_array || environment("SLURM_JOB_ID") || environment("SLURM_PTY_PORT");
  // Slurm gives a batch script, and the shell of `srun --pty`, the number 0.
  if (!in_job || environment("SLURM_PROCID").value_or(0) != 0) return {};
  const Shard rank = launcher_rank(environment, in_array).value_or(Shard{});
  const Shard own = detect_shard(environment);
  std::vector<Shard> shards;
  for (std::int64_t other = 0; other < rank.count; ++other) {
    if (other != rank.index) shards.push_back({own.index - rank.index + other, own.count});
  }
  return shards;
}

std::filesystem::path shard_folder(const std::filesystem::path& parent, Shard shard) {
  return parent / fmt::format("{}{}-of-{}", kShardPrefix, shard.index, shard.count);
}

std::vector<std::filesystem::path> shard_folders_in(const std::filesystem::path& parent) {
  std::vector<std::filesystem::path> folders;
  if (!std::filesystem::is_directory(parent)) return folders;
  for (const auto& entry : std::filesystem::directory_iterator(parent)) {
    if (entry.path().filename().string().starts_with(kShardPrefix) && has_store(entry.path())) {
      folders.push_back(entry.path());
    }
  }
  return folders;
}

}  // namespace knaplab
