#include "knaplab/python/native/reports.hpp"

#include <cmath>
#include <numeric>
#include <sstream>

#include "knaplab/report/observer.hpp"
#include "knaplab/report/run_fields.hpp"
#include "knaplab/report/study/chapter.hpp"
#include "knaplab/report/tables/writers.hpp"

namespace knaplab::python {
namespace {

Column column_of(const std::string& key, const std::vector<report::TableCell>& cells) {
  const auto is_number = [](const report::TableCell& cell) { return cell.value || cell.is_count; };
  const auto is_text = [&](const report::TableCell& cell) { return !is_number(cell) && !cell.text.empty(); };
  const auto gathered = [&](auto convert) {
    std::vector<decltype(convert(cells[0]))> values(cells.size());
    std::ranges::transform(cells, values.begin(), convert);
    return values;
  };
  if (std::ranges::any_of(cells, is_text) || std::ranges::none_of(cells, is_number))
    return {key, "object", gathered([](const auto& cell) { return cell.text; })};
  if (std::ranges::all_of(cells, &report::TableCell::is_count))
    return {key, "int64", gathered([](const auto& cell) -> std::int64_t { return std::stoll(cell.text); })};
  return {key, "float64", gathered([](const auto& cell) {
            return cell.is_count ? std::stod(cell.text) : cell.value.value_or(NAN);
          })};
}

ReportTable table_of(const report::Table& table) {
  const report::Table& tidy = table.tidy ? *table.tidy : table;
  std::vector<std::vector<report::TableCell>> cells(tidy.columns.size());
  for (std::size_t b = 0; b < tidy.blocks; ++b) {
    for (report::Row& row : tidy.block(b)) {
      for (std::size_t c = 0; c < row.size(); ++c) cells.at(c).push_back(std::move(row[c]));
    }
  }
  std::ostringstream html;
  report::write_html(html, table);
  ReportTable result{table.name, table.title, html.str()};
  for (std::size_t c = 0; c < cells.size(); ++c)
    result.columns.push_back(column_of(tidy.columns[c].key, cells[c]));
  return result;
}

class RunColumns {
 public:
  explicit RunColumns(const Plan& plan) {
    std::vector<std::size_t> all(plan.instances.size());
    std::iota(all.begin(), all.end(), 0);
    measures_ = report::measures_among(plan, all);
    add_row({}, {}, {}, {});  // The first row only makes the columns.
  }

  void add_row(const Study& study, const PlannedInstance& instance, const Entry& entry,
               const StoredRun& stored) {
    next_ = 0;
    report::put_run_fields(*this, study, instance, entry, stored, measures_);
  }

  std::vector<Column> finish() { return std::move(columns_); }

  void operator()(std::string_view key, std::string_view field) { put(key, "object", std::string(field)); }
  void operator()(std::string_view key, report::SolutionText field) { (*this)(key, field.text); }
  void operator()(std::string_view key, std::int64_t field) { put(key, "int64", field); }
  void operator()(std::string_view key, double field) { put(key, "float64", field); }
  void operator()(std::string_view key, bool field) { put(key, "bool", std::int64_t{field}); }

 private:
  template <class Value>
  void put(std::string_view key, const char* dtype, Value value) {
    if (next_ == columns_.size()) {
      columns_.push_back({std::string(key), dtype, std::vector<Value>()});
    } else {
      std::get<std::vector<Value>>(columns_[next_].values).push_back(std::move(value));
    }
    ++next_;
  }

  std::vector<Measure> measures_;
  std::vector<Column> columns_;
  std::size_t next_ = 0;
};

}  // namespace

Report report_of(const report::Chapter& chapter, std::string text,
                 const std::vector<report::Figure>& figures) {
  Report result{chapter.title, std::move(text), chapter.introduction, chapter.conclusions};
  for (const report::Table& table : chapter.tables) result.tables.push_back(table_of(table));
  for (const report::Figure& figure : figures)
    result.figures.push_back({figure.name, figure.title, report::svg_file(figure, chapter.title)});
  return result;
}

std::vector<std::pair<std::string, double>> mean_ranks_of(const stats::Scores& scores,
                                                          const stats::Comparison& comparison) {
  std::vector<std::pair<std::string, double>> ranks;
  ranks.reserve(comparison.order.size());
  for (const std::size_t a : comparison.order)
    ranks.emplace_back(scores.algorithms[a], comparison.mean_ranks[a]);
  return ranks;
}

std::string text_of(const report::Chapter& chapter) {
  std::ostringstream text;
  report::write_text(text, chapter, {});
  return text.str();
}

Studies studies_of(const Results& results, const std::optional<std::filesystem::path>& folder,
                   const Warn& warn) {
  std::vector<Report> reports;
  RunColumns runs(results.plan());
  report::observe_results(
      results, folder, warn,
      {.run = [&](const auto&... run) { runs.add_row(run...); },
       .study =
           [&](const report::Analysis& analysis, const report::Chapter& chapter, const auto& figures) {
             reports.push_back(report_of(chapter, text_of(report::brief(chapter, analysis)), figures));
             reports.back().mean_ranks = mean_ranks_of(analysis.scores, analysis.comparison);
           }});
  return {std::move(reports), runs.finish()};
}

}  // namespace knaplab::python
