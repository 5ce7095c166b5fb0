#include "knaplab/report/tuning_report.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>

#include "knaplab/core/io/text.hpp"
#include "knaplab/report/folder/output_folder.hpp"
#include "knaplab/report/page.hpp"
#include "knaplab/report/tables/csv.hpp"
#include "knaplab/report/tables/numbers.hpp"
#include "knaplab/report/tables/writers.hpp"
#include "knaplab/stats/summary.hpp"
#include "knaplab/stats/wilcoxon.hpp"

namespace knaplab::report {

namespace {

std::vector<OutputFile> tuning_files() {
  std::vector<OutputFile> files;
  for (const char* name : {"tuned.yaml", "tuning.html", "tuning-gains.csv", "tuning-settings.csv"})
    files.push_back({name, "tuning"});
  return files;
}

/// Turns the checks' values into gaps. Where nothing is known of an instance, the best of them stands in.
class CheckGaps {
 public:
  explicit CheckGaps(const TunedStudy& study) : study_(study) {
    for (const PlannedInstance& instance : study.instances) standards_.push_back(instance.standard());
    for (const TunedAlgorithm& algorithm : study.algorithms) {
      note(algorithm.before);
      note(algorithm.after);
      for (const TunedSetting& setting : algorithm.settings) note(setting.at_random);
    }
  }

  std::vector<double> of(const CheckValues& values) const {
    std::vector<double> gaps;
    for (std::size_t k = 0; k < values.size(); ++k) {
      const Standard& standard = standards_[study_.checks[k]];
      // A run that failed counts as one that found nothing.
      const double value = std::isnan(values[k]) ? standard.value_before(standard.value) : values[k];
      gaps.push_back(standard.kind == ReferenceKind::none ? INFINITY : standard.plotted_gap(value));
    }
    return gaps;
  }
  double mean(const CheckValues& values) const { return stats::mean(of(values)); }
  std::string unit() const {
    const auto relative = std::ranges::count_if(standards_, &Standard::is_relative);
    if (relative == 0) return "errors";
    return relative == std::ssize(standards_) ? "gaps in percent"
                                              : "gaps in percent, or errors where the reference is 0,";
  }

 private:
  void note(const CheckValues& values) {
    for (std::size_t k = 0; k < values.size(); ++k) {
      Standard& standard = standards_[study_.checks[k]];
      const bool is_record = standard.kind == ReferenceKind::best_found && standard.beaten_by(values[k]);
      if (!std::isfinite(values[k]) || (standard.kind != ReferenceKind::none && !is_record)) continue;
      standard.kind = ReferenceKind::best_found;
      standard.value = values[k];
    }
  }

  const TunedStudy& study_;
  std::vector<Standard> standards_;
};

Table with_rows(Table table, std::vector<Block> blocks) {
  table.blocks = blocks.size();
  table.block = [blocks = std::move(blocks)](std::size_t k) { return blocks[k]; };
  return table;
}

Table gains_table(const TunedStudy& study, const CheckGaps& gaps) {
  std::vector<Block> blocks;
  for (const TunedAlgorithm& algorithm : study.algorithms) {
    if (algorithm.settings.empty()) continue;
    const double before = gaps.mean(algorithm.before);
    const double after = gaps.mean(algorithm.after);
    blocks.push_back({{{algorithm.name},
                       count_cell(study.runs),
                       count_cell(algorithm.candidates),
                       significant_cell(before, 3),
                       significant_cell(after, 3),
                       significant_cell(before - after, 3),
                       p_cell(stats::signed_rank(gaps.of(algorithm.before), gaps.of(algorithm.after)).p)}});
  }
  return with_rows({.name = "gains",
                    .title = "What tuning gained",
                    .columns = {text_column("algorithm", "Algorithm"),
                                {"runs", "Runs"},
                                {"candidates", "Candidates"},
                                {"before", "Before"},
                                {"after", "After"},
                                {"gain", "Gain"},
                                {"p", "p"}},
                    .notes = {fmt::format("Before and After are mean {} over {} on the training instances, "
                                          "made after the choice with new seeds; lower is better. p is from "
                                          "a signed-rank test on those runs. Other instances may gain less.",
                                          gaps.unit(), counted(study.checks.size(), "further run"))}},
                   std::move(blocks));
}

Table settings_table(const TunedStudy& study, const CheckGaps& gaps) {
  std::vector<Block> blocks;
  for (const TunedAlgorithm& algorithm : study.algorithms) {
    if (algorithm.settings.empty()) continue;
    Block& rows = blocks.emplace_back();
    for (const TunedSetting& setting : algorithm.settings) {
      const double after = gaps.mean(algorithm.after);
      TableCell loss = significant_cell(std::isinf(after) ? NAN : gaps.mean(setting.at_random) - after, 2);
      const CheckValues& changed = setting.at_other.empty() ? setting.at_random : setting.at_other;
      const stats::SignedRank test = stats::signed_rank(gaps.of(changed), gaps.of(algorithm.after));
      loss.bold = loss.value > 0 && test.w_plus > test.w_minus && test.p < 0.05;
      rows.push_back(
          {{algorithm.name}, {setting.name}, {setting.range}, {setting.start}, {setting.chosen}, loss});
    }
    std::ranges::stable_sort(rows, std::greater(), [](const Row& row) {
      return std::isnan(or_nan(row.back().value)) ? 0 : or_nan(row.back().value);
    });
  }
  return with_rows(
      {.name = "settings",
       .title = "The chosen settings, and how much each matters",
       .columns = {text_column("algorithm", "Algorithm"),
                   text_column("setting", "Setting"),
                   text_column("range", "Range"),
                   text_column("before", "Before"),
                   text_column("chosen", "Chosen"),
                   {"matters", "Matters"}},
       .key_columns = 2,
       .notes = {"Before is the default, kept within the range; failing that, the middle or the first "
                 "choice. Matters is how much worse the tuned algorithm's mean result (After) gets when that "
                 "setting alone is drawn at random from its "
                 "range. It is bold where a signed-rank test gives p < 0.05; the others may be noise. A "
                 "setting with two values is tested with the other value in every run."}},
      std::move(blocks));
}

std::string infeasible_sentence(const TunedAlgorithm& algorithm, const CheckGaps& gaps) {
  const auto before = std::ranges::count(gaps.of(algorithm.before), INFINITY);
  const auto after = std::ranges::count(gaps.of(algorithm.after), INFINITY);
  if (before + after == 0) return "";
  return fmt::format(
      "{} found no feasible solution in {} of the {} further runs before tuning, and in {} after it. One "
      "such "
      "run makes a mean infinite, but p still holds.",
      algorithm.name, before, algorithm.after.size(), after);
}

}  // namespace

std::vector<Chapter> tuning_chapters(const Tuning& tuning) {
  std::vector<Chapter> chapters;
  for (const TunedStudy& study : tuning.studies) {
    const CheckGaps gaps(study);
    Chapter& chapter = chapters.emplace_back(
        Chapter{.title = study.name,
                .introduction = {fmt::format("Iterated racing with {} for each algorithm, on {}.",
                                             counted(study.runs, "run"), listed(names_of(study.instances)))},
                .tables = {gains_table(study, gaps), settings_table(study, gaps)}});
    std::vector<std::string> untouched;
    for (const TunedAlgorithm& algorithm : study.algorithms) {
      if (algorithm.settings.empty()) untouched.push_back(algorithm.name);
      if (std::string sentence = infeasible_sentence(algorithm, gaps); !sentence.empty())
        chapter.conclusions.push_back(std::move(sentence));
    }
    if (!untouched.empty())
      chapter.conclusions.push_back("Nothing was open to tuning in " + listed(untouched, untouched.size()) +
                                    ".");
  }
  return chapters;
}

void check_tuning_folder(const std::filesystem::path& folder) { OutputFolder::check(folder, tuning_files()); }

void write_tuning_files(const Tuning& tuning, const Warn& warn) {
  const std::vector<Chapter> chapters = tuning_chapters(tuning);
  OutputFolder folder(tuning.folder, tuning_files());
  folder.write("tuned.yaml", [&](std::ostream& out) { out << tuning.config; });
  folder.write("tuning.html", [&](std::ostream& out) {
    write_tables_page(out, "Tuning of " + tuning.name, chapters, tuning.config);
  });
  for (std::size_t k = 0; k < chapters[0].tables.size(); ++k) {
    folder.write("tuning-" + chapters[0].tables[k].name + ".csv",
                 [&](std::ostream& out) { write_stacked_csv(out, chapters, k); });
  }
  folder.finish(warn);
}

}  // namespace knaplab::report
