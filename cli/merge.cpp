#include "knaplab/experiments/merge.hpp"

#include <fmt/format.h>

#include <iostream>

#include "knaplab/cli/commands.hpp"
#include "knaplab/cli/interrupts.hpp"
#include "knaplab/core/io/text.hpp"
#include "knaplab/experiments/sweep/progress.hpp"
#include "knaplab/report/outputs.hpp"

namespace knaplab::cli {
namespace {

int merge_stores(const Arguments& arguments) {
  exit_on_interrupt();
  const auto folder = arguments.text("out");
  if (!folder) throw InputError("merge needs --out DIR");
  const Merged merged =
      merge_folders({arguments.operands.begin(), arguments.operands.end()}, *folder, print_warning,
                    [&](const Plan& plan) { check_output_folder(*folder, names_of(plan.studies)); });
  fmt::print(stderr, "Merged {} into {}: {} of {}, {}\n", counted(merged.stores, "store"), *folder,
             merged.planned - merged.missing, counted(merged.planned, "run"),
             counted(merged.duplicates, "duplicate"));
  write_outputs(*merged.results, *folder, std::cout, print_warning, ReportFormat::brief);
  if (merged.missing == 0 || !arguments.has("require-all")) return 0;
  std::cout.flush();
  throw std::runtime_error(
      fmt::format("the tables lack {}; repeat the sweep, which makes only what is missing, and merge again",
                  counted(merged.missing, "run")));
}

}  // namespace

Command merge_command() {
  return {
      .name = "merge",
      .operand = "DIR...",
      .summary =
          "Join the shards of a sweep and print its tables\n"
          "Each DIR is a shard's folder, or the folder that holds the shards' subfolders.",
      .options = {{"out", "DIR", "output folder; it may be one of those merged"},
                  {"require-all", "", "exit with status 1 if runs are missing"}},
      .examples = {"knaplab merge results/large --out results/large", "knaplab merge part0 part1 --out all"},
      .execute = merge_stores};
}

}  // namespace knaplab::cli
