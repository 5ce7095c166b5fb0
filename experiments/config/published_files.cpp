#include "knaplab/experiments/config/published_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include <cmath>
#include <span>
#include "knaplab/core/builtin.hpp"
#include "knaplab/core/io/sheets.hpp"
#include "knaplab/core/io/table.hpp"
#include "knaplab/experiments/config/published_measure.hpp"
#include "knaplab/stats/score_table.hpp"
#include "knaplab/stats/scores/own_tables.hpp"
#include "knaplab/stats/scores/score_cell.hpp"

namespace knaplab::config {
namespace {

std::vector<Field<stats::ScoreTableOptions>> table_fields() {
  using Options = stats::ScoreTableOptions;
  return {field(&Options::value,
                {"value", text_type("COLUMN"), "the means in a long table, or the statistic to take"}),
          field(&Options::instance_column,
                {"instance_column", text_type("COLUMN"), "a heading, or a number from 1"}),
          field(&Options::algorithm_column, {"algorithm_column", text_type("COLUMN"), "the same"}),
          field(&Options::where, {"where", list_of(text_type("COLUMN=VALUE")), "keeps only such rows"}),
          field(&Options::ignore, {"ignore", list_of(text_type("COLUMN")), "columns to leave out"}),
          field(&Options::sheet, {"sheet", text_type("NAME"), "of a workbook, or a document's table"})};
}

/// What a file says of one algorithm on one instance.
struct PublishedRow {
  std::size_t line = 0;
  std::string table;
  std::string instance;
  std::string algorithm;
  std::string transfer;
  PublishedCell values;
};

std::optional<std::size_t> column_named(const TextRow& header,
                                        std::initializer_list<std::string_view> names) {
  for (std::size_t column = 0; column < header.cells.size(); ++column) {
    for (const std::string_view name : names) {
      if (same_name(header.cells[column], name)) return column;
    }
  }
  return std::nullopt;
}

std::optional<std::size_t> instance_column(const TextRow& header) {
  return column_named(header, {"instance", "instances", "problem"});
}

/// A table that has more than means, or says which transfer function or table they are of.
bool has_own_columns(const TextRow& header) {
  const bool is_long = column_named(header, {"algorithm", "algorithms"}).has_value();
  return instance_column(header) &&
         (is_long ? column_named(header, {"mean", "average"}) : column_named(header, {"transfer", "table"}));
}

/// A row per cell, or without an `algorithm` column, a column of means per algorithm.
std::vector<PublishedRow> published_rows(TextTable table, const Warn& warn) {
  const auto instance = instance_column(table.header);
  const auto algorithm = column_named(table.header, {"algorithm", "algorithms"});
  const auto transfer = column_named(table.header, {"transfer"});
  const auto part = column_named(table.header, {"table"});
  const auto mean = column_named(table.header, {"mean", "average"});
  const auto rank = column_named(table.header, {"friedman_rank", "frk"});
  const auto seconds = column_named(table.header, {"seconds", "time"});
  std::vector<std::size_t> numeric;
  for (std::size_t column = 0; column < table.width; ++column) {
    const bool wanted = algorithm ? column == mean || column == rank || column == seconds
                                  : column != instance && column != transfer && column != part;
    if (wanted) numeric.push_back(column);
  }
  for (TextRow& row : table.rows) {
    for (const std::size_t column : numeric)
      row.cells[column] = stats::leading_score(row.cells[column]).value_or(row.cells[column]);
  }
  const TableNumbers numbers(table, numeric, warn,
                             {.mark_option = "a number with one, two or four decimals"});

  std::vector<PublishedRow> rows;
  for (const TextRow& row : table.rows) {
    const auto text = [&](std::optional<std::size_t> column) { return column ? row.cells[*column] : ""; };
    const auto number = [&](std::optional<std::size_t> column) {
      const bool has_none = is_missing_value(text(column)) || text(column) == "inf" || text(column) == "-inf";
      return has_none ? std::nullopt : std::optional(numbers.value(row, *column));
    };
    const auto add = [&](const std::string& name, const PublishedCell& values) {
      rows.push_back({row.line, text(part), text(instance), name, text(transfer), values});
    };
    if (algorithm) {
      add(text(algorithm), {.mean = number(mean), .friedman_rank = number(rank), .seconds = number(seconds)});
    } else {
      for (const std::size_t column : numeric) add(table.header.cells[column], {.mean = number(column)});
    }
  }
  return rows;
}

std::vector<PublishedRow> rows_of_any_table(std::string bytes, const std::string& file,
                                            const stats::ScoreTableOptions& options, const Warn& warn) {
  const stats::ScoreTable read = stats::read_score_table(std::move(bytes), file, options, warn);
  const stats::Scores& scores = read.scores;
  std::vector<PublishedRow> rows;
  for (std::size_t k = 0; k < scores.cells.size(); ++k) {
    const double mean = stats::mean(scores.cells[k]);
    if (std::isfinite(mean))
      rows.push_back({read.lines[k],
                      "",
                      scores.instances[k / scores.algorithms.size()],
                      scores.algorithms[k % scores.algorithms.size()],
                      "",
                      {.mean = mean, .measure = read.statistic}});
  }
  return rows;
}

std::vector<PublishedRow> read_published(const Node& node, std::string& file, const Warn& warn) {
  const Node& name = node.is_mapping() ? node.require("file") : node;
  const bool is_builtin = name.is("salem-2023");
  file = is_builtin ? name.scalar : (name.file->folder / name.text()).string();
  if (std::error_code error; !is_builtin && !std::filesystem::is_regular_file(file, error)) {
    name.fail("there is no file " + in_quotes(file) + "; the built-in table is 'salem-2023'");
  }
  const std::string bytes =
      is_builtin ? std::string(*builtin_file("data/paper/published.csv")) : read_bytes(file);
  stats::ScoreTableOptions options = read_combinations(node, table_fields()).front();
  options.from_flags = false;
  options.maximize = true;  // Nothing is ranked here.
  const TextOptions text{.sheet = options.sheet, .sheet_option = options.option("sheet")};
  if (const Node* measure = node.find("measure"); measure != nullptr && options.value.empty())
    options.value =
        heading_for(measure->text(), stats::read_score_sheets(bytes, file, {}, text).front().table);
  if (options.value.empty() && options.where.empty() && options.instance_column.empty() &&
      options.algorithm_column.empty() && options.ignore.empty()) {
    std::vector<Sheet> sheets = stats::read_score_sheets(bytes, file, warn, text);
    TextTable& table = sheets.front().table;
    const auto top = std::span(table.rows).first(std::min<std::size_t>(table.rows.size(), 200));
    if (sheets.size() == 1 && std::ranges::any_of(top, has_own_columns)) {
      find_table_header(table, {.is_header = has_own_columns});
      return published_rows(std::move(table), warn);
    }
  }
  return rows_of_any_table(bytes, file, options, warn);
}

/// Keeps the rows of the `table` that the config names, or else of the one that the study is named after.
void keep_chosen_table(std::vector<PublishedRow>& rows, const Node* chosen, const std::string& study) {
  std::set<std::string> tables;
  for (const PublishedRow& row : rows) tables.insert(row.table);
  const auto wanted = std::find_if(tables.begin(), tables.end(), [&](const std::string& table) {
    return chosen != nullptr ? same_name(chosen->text(), table) : same_name(study, "table" + table);
  });
  if (wanted != tables.end()) {
    std::erase_if(rows, [&](const PublishedRow& row) { return row.table != *wanted; });
  } else if (chosen != nullptr) {
    chosen->fail(unknown_name("table", chosen->scalar, {tables.begin(), tables.end()}));
  }
}

}  // namespace

std::vector<Setting> published_settings() {
  std::vector<Setting> settings{
      {.name = "file", .type = text_type("FILE"), .required = true},
      {"table", text_type(), "the rows to take, by their column `table`"},
      {"measure", text_type("NAME"), "what the values are of: the objective, or such as test_accuracy", "",
       "if the instances have measures"},
      {"ignore_transfer", boolean_type(), "match rows whatever their transfer function", "false"}};
  for (const Setting& setting : table_fields()) settings.push_back(setting);
  return settings;
}

std::vector<PlannedInstance> outlines_of(const std::vector<Instance>& instances) {
  std::vector<PlannedInstance> outlines(instances.size());
  for (std::size_t k = 0; k < instances.size(); ++k) {
    outlines[k].name = instances[k].name;
    outlines[k].traits = instances[k].problem->traits();
    outlines[k].measures = instances[k].problem->measures();
  }
  return outlines;
}

std::vector<PublishedCell> PublishedFiles::match(const Node& node, const std::string& study,
                                                 const std::vector<PlannedInstance>& instances,
                                                 const std::vector<Entry>& entries, const Warn& warn) {
  if (node.is_mapping()) node.allow_keys(names_of(published_settings()));
  std::string path;
  std::vector<PublishedRow> rows = read_published(node, path, without_repeats(warn));
  keep_chosen_table(rows, node.find("table"), study);
  const bool any_transfer =
      node.find("ignore_transfer") != nullptr && node.find("ignore_transfer")->boolean();

  std::map<std::string, std::size_t> instance_places;
  for (const PlannedInstance& instance : instances)
    instance_places.emplace(lowercase(instance.name), instance_places.size());
  std::multimap<std::string, std::size_t> entry_places;
  for (std::size_t k = 0; k < entries.size(); ++k) {
    entry_places.emplace(lowercase(entries[k].algorithm), k);
    if (!entries[k].transfer.empty()) entry_places.emplace(lowercase(entries[k].whole_label()), k);
  }
  File& file = files_.try_emplace(path, File{node.place()}).first->second;
  std::map<std::pair<std::size_t, std::size_t>, const PublishedRow*> matched;
  for (const PublishedRow& row : rows) {
    const auto instance = instance_places.find(lowercase(row.instance));
    const auto namesakes = entry_places.equal_range(lowercase(row.algorithm));
    std::vector<std::string> lacking;
    if (instance == instance_places.end()) lacking.push_back("instance " + in_quotes(row.instance));
    if (namesakes.first == namesakes.second) lacking.push_back("algorithm " + in_quotes(row.algorithm));
    if (lacking.empty()) lacking.push_back("entry " + in_quotes(row.algorithm + " " + row.transfer));
    std::vector<std::string>& unmatched =
        file.values.try_emplace({row.line, row.algorithm + '\n' + row.instance}, lacking).first->second;
    if (!row.values.mean && !row.values.friedman_rank && !row.values.seconds) unmatched.clear();
    for (auto place = namesakes.first; place != namesakes.second && instance != instance_places.end();
         ++place) {
      const std::size_t k = place->second;
      const Entry& entry = entries[k];
      if (!any_transfer && !row.transfer.empty() && !same_name(row.transfer, entry.transfer)) continue;
      unmatched.clear();
      const auto [first, is_new] = matched.try_emplace({instance->second, k}, &row);
      if (is_new) continue;
      node.fail(fmt::format(
          "lines {} and {} of {} both describe {} on {}{}", first->second->line, row.line, in_quotes(path),
          in_quotes(entry.algorithm), in_quotes(row.instance),
          first->second->table != row.table ? "; choose one with `published: {file: ..., table: ...}`" : ""));
    }
  }
  if (matched.empty()) {
    warn(fmt::format("{}: no row of {} names an instance, algorithm and transfer function of the study {}",
                     to_string(node.place()), in_quotes(path), in_quotes(study)));
  }
  std::vector<PublishedCell> cells;
  for (const auto& [where, row] : matched) {
    PublishedCell& cell = cells.emplace_back(row->values);
    std::tie(cell.instance, cell.entry) = where;
  }
  settle_measure(cells, node, instances, warn);
  return cells;
}

void PublishedFiles::report_unmatched(const Warn& warn) const {
  constexpr std::size_t kMostNamed = 20;
  for (const auto& [name, file] : files_) {
    std::size_t count = 0;
    std::set<std::string> seen;
    std::vector<std::string> causes;
    for (const auto& [where, lacking] : file.values) {
      count += lacking.empty() ? 0 : 1;
      for (const std::string& cause : lacking) {
        if (seen.insert(cause).second && causes.size() < kMostNamed)
          causes.push_back(fmt::format("{} (line {})", cause, where.first));
      }
    }
    if (count == 0) continue;
    warn_at(warn, file.place,
            fmt::format(
                "{} of the {} values in {} match nothing and are left out; no study has the {}{}", count,
                file.values.size(), in_quotes(name), join(causes, ", "),
                seen.size() > causes.size() ? fmt::format(", or {} more", seen.size() - causes.size()) : ""));
  }
}

}  // namespace knaplab::config
