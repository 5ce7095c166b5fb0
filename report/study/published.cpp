#include "knaplab/report/study/published.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "knaplab/core/hash.hpp"
#include "knaplab/core/io/text.hpp"
#include "knaplab/report/study/measures.hpp"
#include "knaplab/report/study/metrics.hpp"
#include "knaplab/report/study/result_tables.hpp"
#include "knaplab/report/tables/numbers.hpp"

namespace knaplab::report {
namespace {

/// Stands among the metrics for the measure that published means are of.
constexpr std::string_view kMeasureRows = "measure";

struct PublishedMetric {
  const char* name;
  std::optional<double> PublishedCell::*theirs;
  double (*ours)(const CellSummary&);
};

constexpr PublishedMetric kPublishedMetrics[] = {
    {"mean", &PublishedCell::mean, [](const CellSummary& cell) { return cell.values.mean; }},
    {"frk", &PublishedCell::friedman_rank, [](const CellSummary& cell) { return cell.frk; }},
    {"time", &PublishedCell::seconds, [](const CellSummary& cell) { return cell.seconds; }}};
constexpr const PublishedMetric& kPublishedMean = kPublishedMetrics[0];

/// Empty if the published means are of the objective.
std::string published_measure(const Study& study) {
  return study.published.empty() ? "" : study.published.front().measure;
}

/// The name of our rows that the published values stand under.
std::string rows_name(const Study& study, const PublishedMetric& metric) {
  const bool is_measure = &metric == &kPublishedMean && !published_measure(study).empty();
  return std::string(is_measure ? kMeasureRows : metric.name);
}

double our_value(const Analysis& analysis, const PublishedCell& cell, const PublishedMetric& metric) {
  const CellSummary& ours = analysis.cell(cell.instance, cell.entry);
  if (&metric != &kPublishedMean || cell.measure.empty()) return metric.ours(ours);
  return measure_value(analysis.instance(cell.instance), ours.measures, cell.measure);
}

/// Means differ in percent where gaps do. A percentage of a value near 0, as on test functions, says nothing.
bool differs_in_percent(const Analysis& analysis, const PublishedCell& cell) {
  return cell.measure.empty() && cell.mean != 0 && analysis.instances[cell.instance].reference.is_relative();
}

using CellsByInstance = std::vector<std::vector<const PublishedCell*>>;

std::shared_ptr<const CellsByInstance> cells_by_instance(const Study& study) {
  const auto cells = std::make_shared<CellsByInstance>(study.instances.size());
  for (const PublishedCell& cell : study.published) (*cells)[cell.instance].push_back(&cell);
  return cells;
}

/// 0 if only rounding parts them.
double difference_of(double ours, double theirs) {
  return std::abs(ours - theirs) <= 2 * stats::rounding_noise(theirs) ? 0 : ours - theirs;
}

double percent_difference(double ours, double theirs) {
  return ours == theirs ? 0 : 100 * (ours - theirs) / std::abs(theirs);
}

void append_published_rows(Block& rows, const Analysis& analysis, std::size_t instance,
                           const std::vector<const PublishedCell*>& cells, const PublishedMetric& metric) {
  const bool in_percent =
      &metric == &kPublishedMean && std::ranges::all_of(cells, [&](const PublishedCell* cell) {
        return differs_in_percent(analysis, *cell);
      });
  const std::string name = rows_name(analysis.study, metric);
  std::vector<std::size_t> columns;
  std::vector<double> theirs;
  Row differences;
  for (const PublishedCell* cell : cells) {
    const std::optional<double>& value = cell->*metric.theirs;
    if (!value) continue;
    const double ours = our_value(analysis, *cell, metric);
    columns.push_back(2 + cell->entry);
    theirs.push_back(*value);
    differences.push_back(in_percent ? fixed_cell(percent_difference(ours, *value), 2)
                                     : metric_cell(analysis, instance, name, difference_of(ours, *value)));
  }
  if (columns.empty()) return;
  const Row their_cells = metric_cells(analysis, instance, name, theirs);
  Row their_row{{}, {"published"}};
  Row difference_row{{}, {in_percent ? "diff. %" : "diff."}};
  their_row.resize(2 + analysis.study.entries.size());
  difference_row.resize(their_row.size());
  for (std::size_t k = 0; k < columns.size(); ++k) {
    their_row[columns[k]] = their_cells[k];
    difference_row[columns[k]] = with_sign(differences[k]);
  }
  rows.push_back(std::move(their_row));
  rows.push_back(std::move(difference_row));
}

/// Our rows of that name, with the published values and the differences below them.
Block compared_rows(const Analysis& analysis, std::size_t instance, const std::string& name,
                    const std::vector<const PublishedCell*>& cells) {
  Block rows = metric_rows(analysis, instance, name);
  if (name == kMeasureRows) {
    const std::vector<Measure>& measures = analysis.instance(instance).measures;
    const auto found = std::ranges::find(measures, published_measure(analysis.study), &Measure::key);
    if (found != measures.end()) rows.push_back(measure_rows(analysis, instance)[found - measures.begin()]);
  }
  for (const PublishedMetric& metric : kPublishedMetrics) {
    if (name == rows_name(analysis.study, metric))
      append_published_rows(rows, analysis, instance, cells, metric);
  }
  return rows;
}

Row tidy_published_row(const Analysis& analysis, const PublishedCell& cell) {
  const Entry& entry = analysis.study.entries[cell.entry];
  const CellSummary& summary = analysis.cell(cell.instance, cell.entry);
  Row row{
      {analysis.instance(cell.instance).name}, {entry.algorithm}, {entry.transfer}, count_cell(summary.runs)};
  for (const PublishedMetric& metric : kPublishedMetrics) {
    const double ours = our_value(analysis, cell, metric);
    const double theirs = or_nan(cell.*metric.theirs);
    row.insert(row.end(), {{.value = ours}, {.value = theirs}, {.value = ours - theirs}});
  }
  const double percent = percent_difference(summary.values.mean, or_nan(cell.mean));
  row.push_back({.value = differs_in_percent(analysis, cell) ? percent : NAN});
  if (cell.measure.empty()) {
    append_ranking_cells(row, analysis, cell.instance, cell.entry);
  } else {
    row.push_back({cell.measure});
  }
  return row;
}

bool is_published(const Study& study, const PublishedMetric& metric) {
  return std::any_of(study.published.begin(), study.published.end(),
                     [&](const PublishedCell& cell) { return (cell.*metric.theirs).has_value(); });
}

}  // namespace

Table published_table(const Analysis& analysis) {
  const Study& study = analysis.study;
  const auto cells = cells_by_instance(study);
  std::vector<std::string> metrics = study.metrics;
  for (const PublishedMetric& metric : kPublishedMetrics) {
    const std::string name = rows_name(study, metric);
    if (std::ranges::count(metrics, name) == 0 && is_published(study, metric)) metrics.push_back(name);
  }
  Table table =
      metric_table(analysis, metrics, [&analysis, cells](std::size_t instance, const std::string& name) {
        return compared_rows(analysis, instance, name, (*cells)[instance]);
      });
  table.name = "published";
  table.title =
      partial_notice(analysis).empty() ? "Ours against published" : "Ours against published (partial)";
  table.notes.front() += " diff.: ours minus published.";
  if (is_published(study, kPublishedMetrics[2])) {
    table.notes.front() +=
        " The published times come from another program and machine, so they show no speed-up.";
  }
  const auto tidy = std::make_shared<Table>(
      Table{.columns = keyed_columns({"instance", "algorithm", "transfer", "runs", "mean", "published_mean",
                                      "mean_difference", "frk", "published_frk", "frk_difference", "seconds",
                                      "published_seconds", "seconds_difference", "mean_difference_percent"}),
            .blocks = study.published.size(),
            .block = [&analysis](std::size_t i) {
              return Block{tidy_published_row(analysis, analysis.study.published[i])};
            }});
  if (published_measure(study).empty()) {
    append_ranking_columns(*tidy);
  } else {
    tidy->columns.push_back({"measure"});
  }
  table.tidy = tidy;
  return table;
}

Table published_means_table(const Analysis& analysis) {
  Table table = metric_table(
      analysis, {rows_name(analysis.study, kPublishedMean)},
      [&analysis, cells = cells_by_instance(analysis.study)](std::size_t instance, const std::string& name) {
        Block rows = compared_rows(analysis, instance, name, (*cells)[instance]);
        rows.resize(std::min<std::size_t>(rows.size(), 2));
        return rows;
      });
  table.notes.front() += " The files have the other metrics and the differences.";
  return table;
}

void Agreement::add(const Analysis& analysis) {
  if (analysis.study.published.empty()) return;
  std::set<std::string> values;
  for (const PublishedCell& cell : analysis.study.published) {
    values.insert(fmt::format("{} {} {}", analysis.instance(cell.instance).name,
                              lowercase(analysis.study.entries[cell.entry].algorithm), or_nan(cell.mean)));
  }
  if (!seen_.insert(digest(join({values.begin(), values.end()}, "\n"))).second)
    return repeats_.push_back(analysis.study.name);
  ++studies_;
  for (const PublishedCell& cell : analysis.study.published) {
    if (!cell.mean) continue;
    const CellSummary& summary = analysis.cell(cell.instance, cell.entry);
    if (summary.runs < static_cast<std::size_t>(analysis.study.runs)) {
      ++unfinished_;
      continue;
    }
    const double ours = our_value(analysis, cell, kPublishedMean);
    const std::string place =
        analysis.scores.algorithms[cell.entry] + " on " + analysis.instance(cell.instance).name;
    if (differs_in_percent(analysis, cell)) {
      const double difference = percent_difference(ours, *cell.mean);
      within_one_ += std::abs(difference) <= 1 ? 1 : 0;
      within_five_ += std::abs(difference) <= 5 ? 1 : 0;
      in_percent_.add(difference, place, analysis.study.name);
      continue;
    }
    const double difference = difference_of(ours, *cell.mean);
    higher_ += difference > 0 ? 1 : 0;
    lower_ += difference < 0 ? 1 : 0;
    in_units_.add(difference, place, analysis.study.name);
  }
}

void Agreement::Differences::add(double difference, const std::string& cell, const std::string& study) {
  ++count;
  if (std::isnan(difference) || std::abs(difference) <= std::abs(largest)) return;
  largest = difference;
  largest_cell = cell;
  largest_study = study;
}

std::string Agreement::percent_counts() const {
  return fmt::format("{} of {} means are within 1% and {} within 5%", within_one_, in_percent_.count,
                     within_five_);
}

std::string Agreement::unit_counts() const {
  return fmt::format("{} of {} means are higher and {} lower", higher_, in_units_.count, lower_);
}

std::string Agreement::counts() const {
  if (in_units_.count == 0) return in_percent_.count == 0 ? "no mean can be compared" : percent_counts();
  return in_percent_.count == 0 ? unit_counts() : percent_counts() + "; " + unit_counts();
}

std::string Agreement::brief() const {
  if (in_percent_.count + in_units_.count == 0) return "no mean can be compared with the published";
  return counts() + (in_units_.count > 0 ? " than the published" : " of the published");
}

std::string Agreement::largest_clause(const Differences& differences, const std::string& spelt) const {
  if (differences.largest == 0) return "none differs";
  return fmt::format("the largest difference is {} ({}{})", spelt, differences.largest_cell,
                     studies_ > 1 ? " in " + differences.largest_study : "");
}

std::string Agreement::sentence() const {
  std::vector<std::string> clauses;
  if (in_percent_.count > 0) {
    clauses = {percent_counts(),
               largest_clause(in_percent_, with_sign(fixed_cell(in_percent_.largest, 2)).text + "%")};
  }
  if (in_units_.count > 0) {
    clauses.insert(
        clauses.end(),
        {unit_counts(), largest_clause(in_units_, with_sign(significant_cell(in_units_.largest, 3)).text)});
  }
  std::string text =
      studies_ > 1 ? fmt::format("Against published, all {} studies: ", studies_) : "Against published: ";
  text += clauses.empty() ? counts() : join(clauses, "; ");
  if (unfinished_ > 0) text += "; this leaves out " + counted(unfinished_, "unfinished cell");
  return text + (repeats_.empty()
                     ? "."
                     : ". Not counted again: " + listed(repeats_) + ", with the same published values.");
}

}  // namespace knaplab::report
