#pragma once

#include "knaplab/core/io/flags.hpp"
#include "knaplab/stats/score_table.hpp"

namespace knaplab::stats {

struct ComparedTable {
  Scores scores;
  Comparison comparison;
};

/// Reads and compares a file's bytes as the flags of `knaplab stats` say. Throws InputError.
ComparedTable compare_score_table(std::string bytes, const std::string& file, const Flags& flags,
                                  const Warn& warn);

}  // namespace knaplab::stats
