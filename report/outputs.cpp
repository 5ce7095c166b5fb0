#include "knaplab/report/outputs.hpp"

#include <fmt/format.h>

#include <array>

#include <numeric>
#include "knaplab/core/io/text.hpp"
#include "knaplab/core/io/unicode.hpp"
#include "knaplab/report/chapter_files.hpp"
#include "knaplab/report/figures/figures.hpp"
#include "knaplab/report/file_names.hpp"
#include "knaplab/report/ioh.hpp"
#include "knaplab/report/observer.hpp"
#include "knaplab/report/page.hpp"
#include "knaplab/report/runs_csv.hpp"
#include "knaplab/report/study/chapter.hpp"
#include "knaplab/report/study/measures.hpp"
#include "knaplab/report/study/summary.hpp"
#include "knaplab/report/tables/csv.hpp"
#include "knaplab/report/tables/escape.hpp"
#include "knaplab/report/tables/numbers.hpp"
#include "knaplab/report/tables/writers.hpp"

namespace knaplab {
namespace report {
namespace {

constexpr const char* kRunsFile = "runs.csv";
constexpr const char* kPageFile = "report.html";

struct NamedFormat {
  std::string_view name;
  ReportFormat format;
};

constexpr std::array<NamedFormat, 7> kReportFormats{{{"brief", ReportFormat::brief},
                                                     {"text", ReportFormat::text},
                                                     {"csv", ReportFormat::csv},
                                                     {"markdown", ReportFormat::markdown},
                                                     {"latex", ReportFormat::latex},
                                                     {"html", ReportFormat::html},
                                                     {"ioh", ReportFormat::ioh}}};

std::vector<std::string> study_stems(const std::vector<std::string>& studies) {
  return file_names(studies, {"runs"});
}

std::vector<OutputFile> sweep_files(const std::vector<std::string>& studies) {
  std::vector<OutputFile> files{{kRunsFile, kSweepPurpose}, {kPageFile, kSweepPurpose}};
  for (const std::string& stem : study_stems(studies)) {
    for (OutputFile& file : chapter_files(stem, std::string(kStudyPurpose) + stem))
      files.push_back(std::move(file));
  }
  return files;
}

/// One pass over the store gives both runs.csv and all that the other outputs need.
std::vector<Analysis> read_runs(const Results& results, OutputFolder& folder, const Observer& observer) {
  std::vector<Analysis> analyses;
  analyses.reserve(results.plan().studies.size());
  folder.write(kRunsFile, [&](std::ostream& runs) {
    std::vector<std::size_t> all(results.plan().instances.size());
    std::iota(all.begin(), all.end(), 0);
    const std::vector<Measure> measures = measures_among(results.plan(), all);
    write_runs_header(runs, measures);
    for (const Study& study : results.plan().studies) {
      const RunVisitor write = runs_writer(runs, study, measures);
      analyses.push_back(analyse(results, study, [&](const auto&... run) {
        write(run...);
        observer.run(study, run...);
      }));
    }
  });
  return analyses;
}

/// They stay, since a paper may still read them.
void name_vanished_studies(const OutputFolder& output, const std::filesystem::path& folder,
                           const Warn& warn) {
  for (const auto& [purpose, paths] : output.others()) {
    if (!purpose.starts_with(kStudyPurpose)) continue;
    std::set<std::string> shown;
    for (const std::filesystem::path path : paths)
      shown.insert(path.has_parent_path() ? path.parent_path().string() + "/" : path.string());
    warn_at(warn, {folder.string()},
            printable(fmt::format(
                "{} are from the study {}, which this config does not have; they are not renewed",
                listed({shown.begin(), shown.end()}), in_quotes(purpose.substr(kStudyPurpose.size())))));
  }
}

void warn_of_irregularities(const Analysis& analysis, const Warn& warn) {
  std::vector<std::string> sentences = irregularities(analysis);
  sentences.push_back(partial_notice(analysis));
  for (const std::string& sentence : sentences) {
    if (warn && !sentence.empty())
      warn(printable(fmt::format("study {}: {}", in_quotes(analysis.study.name), sentence)));
  }
}

void write_files(const Results& results, const std::vector<Analysis>& analyses,
                 const std::vector<Chapter>& chapters, OutputFolder& folder, const Observer& observer) {
  const std::vector<std::string> stems = study_stems(names_of(results.plan().studies));
  folder.write(kPageFile, [&](std::ostream& page) {
    std::vector<std::string> summary = summary_lines(analyses);
    for (std::string& line : summary) line = printable(line);
    write_page_opening(page, results.plan(), chapters, join(summary, "\n"));
    for (std::size_t i = 0; i < chapters.size(); ++i) {
      const std::vector<Figure> figures = study_figures(analyses[i]);
      write_chapter_files(folder, stems[i], chapters[i], figures, study_figures(analyses[i], kColumnWidth));
      write_page_study(page, i, chapters[i], figures, stems[i]);
      observer.study(analyses[i], chapters[i], figures);
    }
    write_page_closing(page, results);
  });
}

/// The chapters refer to the analyses.
std::pair<std::vector<Analysis>, std::vector<Chapter>> write_folder(const Results& results,
                                                                    const std::filesystem::path& folder,
                                                                    bool with_ioh, const Warn& warn,
                                                                    const Observer& observer) {
  std::vector<OutputFile> files = sweep_files(names_of(results.plan().studies));
  if (with_ioh) {
    for (OutputFile& file : ioh_files(results.plan(), "ioh/")) files.push_back(std::move(file));
  }
  OutputFolder output(folder, files);
  std::vector<Analysis> analyses = read_runs(results, output, observer);
  std::vector<Chapter> chapters;
  for (const Analysis& analysis : analyses) {
    warn_of_irregularities(analysis, warn);
    chapters.push_back(study_chapter(analysis));
  }
  write_files(results, analyses, chapters, output, observer);
  if (with_ioh) export_ioh(results, output, "ioh/");
  output.finish(warn);
  name_vanished_studies(output, folder, warn);
  return {std::move(analyses), std::move(chapters)};
}

void print_brief(std::ostream& out, const std::vector<Chapter>& chapters,
                 const std::vector<Analysis>& analyses, const std::filesystem::path& page) {
  const Terminal terminal = terminal_of(out);
  for (std::size_t i = 0; i < chapters.size(); ++i) {
    if (i > 0) out << '\n';
    write_text(out, brief(chapters[i], analyses[i]), terminal);
  }
  Chapter summary{.title = "Summary", .introduction = summary_lines(analyses)};
  if (summary.introduction.empty()) return;
  summary.introduction.push_back("All tables, tests and figures: " + page.string());
  write_text(out << '\n', summary, terminal);
}

void print_text(std::ostream& out, const std::vector<Chapter>& chapters, const std::string& overall) {
  const Terminal terminal = terminal_of(out);
  for (const Chapter& chapter : chapters) {
    if (&chapter != &chapters.front()) out << "\n\n";
    write_text(out, abridged(chapter), terminal);
  }
  if (overall.empty()) return;
  out << '\n';
  for (const std::string& line : wrap(overall, terminal.width)) out << line << '\n';
}

void print_markdown(std::ostream& out, const std::vector<Chapter>& chapters, const std::string& overall) {
  for (const Chapter& chapter : chapters) {
    if (&chapter != &chapters.front()) out << '\n';
    write_markdown(out, chapter);
  }
  if (!overall.empty()) out << '\n' << escape_markdown(overall) << '\n';
}

}  // namespace

void observe_results(const Results& results, const std::optional<std::filesystem::path>& folder,
                     const Warn& warn, const Observer& observer) {
  if (folder) {
    write_folder(results, *folder, false, warn, observer);
    return;
  }
  for (const Study& study : results.plan().studies) {
    const Analysis analysis =
        analyse(results, study, [&](const auto&... run) { observer.run(study, run...); });
    warn_of_irregularities(analysis, warn);
    observer.study(analysis, study_chapter(analysis), study_figures(analysis));
  }
}

}  // namespace report

ReportFormat find_report_format(std::string_view name) {
  const auto* found = find_named(report::kReportFormats, name);
  if (found == nullptr) throw InputError(unknown_name("format", name, names_of(report::kReportFormats)));
  return found->format;
}

void check_output_folder(const std::filesystem::path& folder, const std::vector<std::string>& studies) {
  report::OutputFolder::check(folder, report::sweep_files(studies));
}

void write_outputs(const Results& results, const std::filesystem::path& folder, std::ostream& out,
                   const Warn& warn, ReportFormat format) {
  using namespace report;
  // Printing may wait for a pager, so the folder is let go before that.
  const auto [analyses, chapters] = write_folder(results, folder, format == ReportFormat::ioh, warn, {});
  switch (format) {
    case ReportFormat::brief:
      print_brief(out, chapters, analyses, folder / kPageFile);
      break;
    case ReportFormat::text:
      print_text(out, chapters, overall_agreement(analyses));
      break;
    case ReportFormat::csv:
      write_stacked_csv(out, chapters, 0);
      break;
    case ReportFormat::markdown:
      print_markdown(out, chapters, overall_agreement(analyses));
      break;
    case ReportFormat::latex:
      write_latex(out, chapters);
      break;
    case ReportFormat::html:
      out << (folder / kPageFile).string() << '\n';
      break;
    case ReportFormat::ioh:
      out << (folder / "ioh").string() << '\n';
      break;
  }
}

}  // namespace knaplab
