#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>
#include "knaplab/core/error.hpp"

namespace knaplab {

inline constexpr std::int64_t kMaxShards = 1'000'000;

/// Part `index` (from 0) of a sweep that is split `count` ways.
struct Shard {
  std::int64_t index = 0;
  std::int64_t count = 1;

  bool is_valid() const { return index >= 0 && index < count && count <= kMaxShards; }
  bool operator==(const Shard&) const = default;
};

/// Looks up an environment variable that holds a whole number.
using Environment = std::function<std::optional<std::int64_t>(const char* name)>;
std::optional<std::int64_t> process_environment(const char* name);

/// Reads "I/N". Throws InputError.
Shard parse_shard(std::string_view text);

/// This process's place in a Slurm job array, among the ranks of srun or mpirun, or in both at once.
/// Throws InputError if it has none.
Shard detect_shard(const Environment& environment = process_environment, const Warn& warn = {});

/// The shards that detect_shard() leaves to this process's fellow ranks, if those may not exist. A job
/// inherits the variables of the srun or mpirun that it was submitted from, and nothing tells them from its
/// own.
std::vector<Shard> shards_of_doubtful_ranks(const Environment& environment = process_environment);

/// The subfolder that keeps a shard's store apart from the others'.
std::filesystem::path shard_folder(const std::filesystem::path& parent, Shard shard);
/// Those that hold a store.
std::vector<std::filesystem::path> shard_folders_in(const std::filesystem::path& parent);

}  // namespace knaplab
