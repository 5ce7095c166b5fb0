#include <iostream>

#include "knaplab/cli/commands.hpp"
#include "knaplab/core/io/text_file.hpp"
#include "knaplab/report/chapter_files.hpp"
#include "knaplab/report/comparison/standalone.hpp"
#include "knaplab/stats/scores/compared_table.hpp"

namespace knaplab::cli {
namespace {

void check_stats_folder(const std::filesystem::path& folder, const std::filesystem::path& input) {
  const std::vector<report::OutputFile> files = report::chapter_files("stats", report::kStatsPurpose);
  for (const report::OutputFile& file : files) {
    if (std::error_code ignored; equivalent(folder / file.path, input, ignored)) {
      throw InputError("the outputs would replace " + input.string() +
                       ", which is the input; choose another --out");
    }
  }
  report::OutputFolder::check(folder, files);
}

int compare_table(const Arguments& arguments) {
  const std::filesystem::path file = arguments.operands[0];
  const std::optional<std::string> out = arguments.text("out");
  if (out) check_stats_folder(*out, file);
  const auto [scores, comparison] =
      stats::compare_score_table(read_bytes(file), file, arguments, print_warning);
  if (out) report::write_comparison_files(*out, file.stem(), scores, comparison);
  if (arguments.has("json")) {
    std::cout << report::comparison_json(scores, comparison) << '\n';
  } else {
    report::write_comparison_text(std::cout, file.stem(), scores, comparison);
  }
  return 0;
}

}  // namespace

Command stats_command() {
  return {
      .name = "stats",
      .operand = "TABLE",
      .summary =
          "Rank and test the algorithms in any table of scores\n"
          "The table has a row per instance and a column per algorithm, or a row per run with\n"
          "columns for the instance, the algorithm and the score. It is CSV, Markdown, LaTeX or .xlsx.",
      .options = {{"minimize", "", "lower scores are better (default: as a column 'goal' says, or higher)"},
                  {"maximize", "", "higher scores are better"},
                  {"alpha", "A", "significance level (default: 0.05)"},
                  {"rope", "PERCENT", "means this near are practically equal (default: 1)"},
                  {"json", "", "print JSON"},
                  {"control", "NAME", "test against this algorithm (default: the best ranked)"},
                  {"out", "DIR", "also write CSV, Markdown, LaTeX, SVG and PDF files there"},
                  {"value", "COLUMN", "the scores in a long table, or a statistic such as Best"},
                  {"instance-column", "COLUMN", "a heading, or a number from 1"},
                  {"algorithm-column", "COLUMN", "the same"},
                  {"where", "COLUMN=VALUE", "keep only such rows; may be repeated", true},
                  {"sheet", "NAME", "of a workbook, or a document's table; a number, or all"},
                  {"study", "NAME", "the study to take from a runs.csv"},
                  {"ignore", "COLUMN[,...]", "columns to leave out"},
                  {"decimal-mark", ".|,", "for numbers such as 1,234"},
                  {"encoding", "NAME", "such as windows-1250"}},
      .examples = {"knaplab stats errors.csv --minimize",
                   "knaplab stats results/paper/runs.csv --study table4"},
      .execute = compare_table};
}

}  // namespace knaplab::cli
