#include "knaplab/stats/score_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <memory>
#include <set>

#include "knaplab/core/io/text.hpp"
#include "knaplab/stats/scores/score_cell.hpp"
#include "knaplab/stats/scores/score_layout.hpp"
#include "knaplab/stats/scores/stated_standard.hpp"

namespace knaplab::stats {
namespace {

constexpr std::size_t kMostScoreCells = 20'000'000;
constexpr std::size_t kMostMissingNamed = 50;

/// Numbers names in the order in which they first appear.
struct NameIndex {
  std::map<std::string, std::size_t> places;
  std::vector<std::string> names;

  std::size_t of(const std::string& name) {
    const auto [place, is_new] = places.try_emplace(name, names.size());
    if (is_new) names.push_back(name);
    return place->second;
  }
};

class ScoreReader {
 public:
  ScoreReader(HeadedTable headed, const ScoreTableOptions& options, const Warn& warn)
      : headed_(std::move(headed)),
        table_(headed_.table),
        counts_signs_(is_sign_counts(table_.rows.back())),
        layout_(lay_out(headed_, options, warn)),
        options_(options),
        warn_(warn) {}

  ScoreTable read() {
    std::vector<std::size_t> columns;
    columns.reserve(layout_.scores.size());
    for (const ScoreColumn& column : layout_.scores) columns.push_back(column.index);
    keep_leading_numbers(columns);
    const NumberOptions marks{options_.decimal_mark, options_.from_flags
                                                         ? NumberOptions().mark_option
                                                         : "a number with one, two or four decimals"};
    const TableNumbers numbers(table_, columns, warn_, marks);
    standard_ = std::make_unique<StatedStandard>(headed_, layout_, options_, marks, warn_);
    if (layout_.is_long) {
      read_long(numbers);
    } else {
      read_wide(numbers);
    }
    return finish();
  }

 private:
  using CellPlace = std::pair<std::size_t, std::size_t>;

  [[noreturn]] void refuse(std::size_t line, const std::string& cause) const {
    throw InputError({table_.file, line}, cause);
  }
  void remark(std::size_t line, const std::string& text) const { warn_at(warn_, {table_.file, line}, text); }

  void keep_leading_numbers(const std::vector<std::size_t>& columns) {
    for (TextRow& row : table_.rows) {
      for (const std::size_t column : columns) {
        std::optional<std::string> score = leading_score(row.cells[column]);
        if (!score) continue;
        decorated_ |= score->size() < row.cells[column].size() && !score->ends_with("inf");
        row.cells[column] = std::move(*score);
      }
    }
  }

  EntryName entry_of(const TextRow& row) const {
    EntryName name(label(row, layout_.algorithm.value_or(0)),
                   layout_.transfer ? row.cells[*layout_.transfer] : "");
    const bool has_other_name =
        layout_.entry && label(row, *layout_.entry) != trim(name.first + " " + name.second);
    return has_other_name ? EntryName(row.cells[*layout_.entry], "") : name;
  }

  void read_long(const TableNumbers& numbers) {
    std::map<EntryName, std::size_t> places;
    std::vector<EntryName> entries;
    for (const TextRow& row : table_.rows) {
      if (const auto [place, is_new] = places.try_emplace(entry_of(row), entries.size()); is_new)
        entries.push_back(place->first);
    }
    const std::vector<std::string> labels = short_labels(entries);
    for (const TextRow& row : table_.rows)
      add(instance_of(row), labels[places.at(entry_of(row))], row, layout_.scores[0].index, numbers);
    // With run numbers, a column that tells rows apart would show as a repeated run.
    for (const std::size_t column : layout_.unused) {
      if (layout_.run || !repeated_) continue;
      remark(table_.header.line,
             table_.describe_column(column) + " is not used, so rows that differ only in it count as runs");
    }
  }

  void read_wide(const TableNumbers& numbers) {
    for (const TextRow& row : table_.rows) {
      const std::string name = layout_.algorithm ? label(row, *layout_.algorithm) : instance_of(row);
      for (const ScoreColumn& column : layout_.scores)
        add(layout_.algorithm ? column.name : name, layout_.algorithm ? name : column.name, row, column.index,
            numbers);
    }
    if (repeated_ && !layout_.run) remark(0, "rows with the same name count as runs on one instance");
  }

  std::string instance_of(const TextRow& row) const {
    if (!layout_.instance)
      return layout_.is_long || layout_.run ? "the one instance" : fmt::format("line {}", row.line);
    std::string name = label(row, *layout_.instance);
    for (const std::size_t column : layout_.facets) {
      const std::string& cell = row.cells[column];
      name += is_number(cell) ? fmt::format(" {}={}", table_.header.cells[column], cell) : " " + cell;
    }
    return name;
  }

  std::string label(const TextRow& row, std::size_t column) const {
    if (row.cells[column].empty())
      refuse(row.line, table_.describe_column(column) + " has no name in this row");
    return row.cells[column];
  }

  void add(const std::string& instance, const std::string& algorithm, const TextRow& row, std::size_t column,
           const TableNumbers& numbers) {
    const std::pair place(instances_.of(instance), algorithms_.of(algorithm));
    if (instances_.names.size() * algorithms_.names.size() > kMostScoreCells) {
      refuse(row.line, fmt::format("instances × algorithms pass the limit of {}", kMostScoreCells));
    }
    if (layout_.run) {
      const auto [first, is_new] = run_lines_.try_emplace({place, row.cells[*layout_.run]}, row.line);
      if (!is_new) {
        refuse(row.line, fmt::format("run {} of {} on {} is already on line {}; if another column tells them "
                                     "apart, choose with {}",
                                     in_quotes(row.cells[*layout_.run]), in_quotes(algorithm),
                                     in_quotes(instance), first->second, options_.option("where")));
      }
    }
    auto& [line, values] = cells_.try_emplace(place, row.line, std::vector<double>()).first->second;
    repeated_ |= !values.empty();
    const std::string& cell = row.cells[column];
    if (is_missing_value(cell)) return note_missing(place, row.line);
    constexpr double kInfinity = std::numeric_limits<double>::infinity();
    const double value = cell == "inf" ? kInfinity : cell == "-inf" ? -kInfinity : numbers.value(row, column);
    if (std::isinf(value) && std::ranges::count(values, -value) > 0)
      refuse(row.line, "inf and -inf have no mean, but both are among these runs");
    values.push_back(standard_->ranked_value(row, value));
  }

  void note_missing(CellPlace place, std::size_t line) {
    if (!missing_.insert(place).second || missing_.size() > kMostMissingNamed) return;
    remark(line, fmt::format("the score of {} on {} is missing", in_quotes(algorithms_.names[place.second]),
                             in_quotes(instances_.names[place.first])));
  }

  std::string reading() const {
    const auto from = [&](std::optional<std::size_t> column) {
      return column ? " (" + table_.describe_column(*column) + ")" : "";
    };
    std::string instances = "instance" + from(layout_.instance);
    for (const std::size_t column : layout_.facets)
      instances.insert(instances.size() - 1, " and " + table_.describe_column(column));
    const std::string run = layout_.run || repeated_ ? "run" + from(layout_.run) + " of an " : "";
    std::string text =
        layout_.is_long
            ? fmt::format("A row is one {}algorithm{} on one {}, with its score in {}", run,
                          from(layout_.algorithm), instances, table_.describe_column(layout_.scores[0].index))
        : layout_.algorithm ? fmt::format("A row is one {}algorithm{}, and a column one instance", run,
                                          from(layout_.algorithm))
                            : fmt::format("A row is one {}{}, and a column one algorithm", run, instances);
    if (!layout_.statistic.empty()) text += "; the scores are " + in_quotes(layout_.statistic);
    if (decorated_) text += "; a cell counts as its leading number";
    std::vector<std::string> names = algorithms_.names;
    std::ranges::sort(names);
    if (names.size() > 30) names = {names[0], names[1], fmt::format("and {} more", names.size() - 2)};
    return text + ". The algorithms are " + join(names, ", ") + ".";
  }

  void doubt_direction() const {
    // Such as the mean-sd.csv of release 0.2.0, which did not say.
    if (counts_signs_)
      return remark(
          0, "the table does not say which direction is better, so higher is; give --minimize or --maximize");
    const std::string heading = layout_.is_long ? table_.header.cells[layout_.scores[0].index] : "";
    const std::string stem = std::filesystem::path(table_.file).stem();
    for (const std::string& name : {layout_.statistic, heading, layout_.is_long ? "" : stem}) {
      if (!names_a_loss(name)) continue;
      return remark(
          0, fmt::format(
                 "higher scores are taken to be better, but {} suggests lower; give --minimize or --maximize",
                 in_quotes(name)));
    }
  }

  ScoreTable finish() {
    if (cells_.empty()) refuse(0, "no row holds scores");
    ScoreTable read{{.instances = instances_.names, .algorithms = algorithms_.names}};
    Scores& scores = read.scores;
    scores.better = standard_->better();
    scores.reading = reading();
    read.statistic = layout_.statistic;
    if (read.statistic.empty() && layout_.is_long)
      read.statistic = table_.header.cells[layout_.scores[0].index];
    if (standard_->is_assumed()) doubt_direction();
    for (std::size_t instance = 0; instance < scores.instances.size(); ++instance) {
      for (std::size_t algorithm = 0; algorithm < scores.algorithms.size(); ++algorithm) {
        const auto cell = cells_.find({instance, algorithm});
        if (cell == cells_.end()) note_missing({instance, algorithm}, 0);
        read.lines.push_back(cell == cells_.end() ? 0 : cell->second.first);
        scores.cells.push_back(cell == cells_.end() ? std::vector<double>() : std::move(cell->second.second));
      }
    }
    if (missing_.size() > kMostMissingNamed)
      remark(0, fmt::format("{} more scores are missing", missing_.size() - kMostMissingNamed));
    return read;
  }

  HeadedTable headed_;
  TextTable& table_;
  bool counts_signs_;  ///< Asked before the layout drops that row.
  ScoreLayout layout_;
  const ScoreTableOptions& options_;
  const Warn& warn_;
  std::unique_ptr<StatedStandard> standard_;
  NameIndex instances_;
  NameIndex algorithms_;
  std::map<CellPlace, std::pair<std::size_t, std::vector<double>>> cells_;  ///< With their first lines.
  std::map<std::pair<CellPlace, std::string>, std::size_t> run_lines_;
  bool repeated_ = false;
  bool decorated_ = false;
  std::set<CellPlace> missing_;
};

}  // namespace

std::string ScoreTableOptions::option(std::string flag) const {
  if (from_flags) return "--" + flag;
  std::ranges::replace(flag, '-', '_');
  return "`" + flag + ":`";
}

ScoreTable read_score_table(std::string bytes, const std::string& file, const ScoreTableOptions& options,
                            const Warn& warn) {
  const TextOptions text{.encoding = options.encoding,
                         .encoding_option = options.from_flags ? "--encoding" : "",
                         .sheet = options.sheet,
                         .sheet_option = options.option("sheet")};
  return ScoreReader(headed_table(read_score_sheets(std::move(bytes), file, warn, text),
                                  {options.instance_column, options.algorithm_column}),
                     options, warn)
      .read();
}

Scores parse_score_table(std::string_view text, const std::string& file, const ScoreTableOptions& options,
                         const Warn& warn) {
  return read_score_table(std::string(text), file, options, warn).scores;
}

}  // namespace knaplab::stats
