#include "knaplab/stats/scores/score_layout.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "knaplab/core/io/text.hpp"
#include "knaplab/core/io/words.hpp"
#include "knaplab/stats/scores/score_cell.hpp"
#include "knaplab/stats/scores/score_columns.hpp"

namespace knaplab::stats {

namespace {

class LayoutFinder : ScoreColumns {
 public:
  using ScoreColumns::ScoreColumns;

  ScoreLayout find_all() {
    for (const std::string& name : options.ignore) claim(named(name));
    take_goal_column();
    const bool is_own_wide = own_table == OwnTable::wide || own_table == OwnTable::printed;
    if (is_own_wide && options.study.empty() && options.algorithm_column.empty()) return own_wide_layout();
    keep_one_study();
    find_named_keys();
    const std::optional<std::size_t> metric = own_table == OwnTable::no ? take_metric_column() : std::nullopt;
    find_other_key();
    const bool value_is_column = !options.value.empty() && find(options.value).has_value();
    layout_.is_long = layout_.algorithm &&
                      (layout_.instance || layout_.run || value_is_column || metric || has_metrics_across());
    if (value_is_column && !layout_.algorithm) {
      refuse(fmt::format(
          "{} needs a column that names the algorithm of each row; give it with {}, and the instances' with "
          "{}",
          options.option("value"), options.option("algorithm-column"), options.option("instance-column")));
    }
    if (!layout_.instance && !layout_.algorithm) layout_.instance = take_label_column(metric);
    drop_summaries(metric);
    fill_labels_down();
    keep_where();
    if (metric) keep_one_metric(*metric);
    if (layout_.is_long) {
      layout_.transfer = take(" transfer ");
      layout_.scores = {{long_scores_column()}};
    }
    find_facets();
    if (!layout_.is_long) layout_.scores = wide_columns(layout_.statistic);
    if (!options.value.empty() && !value_is_column && !same_name(options.value, layout_.statistic))
      named(options.value);
    for (std::size_t column = 0; column < table.width && layout_.is_long; ++column) {
      if (!used[column] && !heading(column).empty()) layout_.unused.push_back(column);
    }
    return layout_;
  }

 private:
  void take_goal_column() {
    const auto names_direction = [](const std::string& cell) { return direction_named(cell).has_value(); };
    for (std::size_t column = 0; column < table.width && !layout_.goal; ++column) {
      if (!used[column] && heads_direction(heading(column)) && any_cell(column, names_direction))
        layout_.goal = claim(column);
    }
  }

  /// Whether knaplab wrote the row, and not a user who summed the table up below it.
  bool is_own_row(const TextRow& row) const {
    return own_table != OwnTable::no && (!layout_.goal || !row.cells[*layout_.goal].empty());
  }

  /// The instance, in print perhaps a metric, and then the algorithms, whatever they are called.
  ScoreLayout own_wide_layout() {
    layout_.instance = claim(0);
    const std::optional<std::size_t> metric = heading(1).empty() ? std::optional(claim(1)) : std::nullopt;
    if (is_sign_counts(table.rows.back())) table.rows.pop_back();
    drop_summaries(metric);
    if (metric) fill_labels_down();
    keep_where();
    if (metric) {
      keep_own_metric(*metric);
    } else if (!options.value.empty()) {
      refuse(options.option("value") + " has nothing to choose from: this table has only means");
    }
    for (std::size_t column = 0; column < table.width; ++column) {
      if (used[column]) continue;
      if (heading(column).empty() || find_exactly(heading(column)) != column)
        refuse(fmt::format("column {} needs a heading of its own", column + 1));
      if (names_a_fact(heading(column)) || names_a_summary(heading(column)))
        remark(table.header.line, fmt::format("{} is ranked as an algorithm; {} leaves it out",
                                              table.describe_column(column), options.option("ignore")));
      layout_.scores.push_back({column, heading(column)});
    }
    if (layout_.scores.empty()) refuse("no column holds scores");
    return layout_;
  }

  /// The one that `value` names, with or without its " %". By default, the means as they are ranked.
  void keep_own_metric(std::size_t column) {
    std::set<std::string> with_ties;
    for (TextRow& row : table.rows) {
      std::string& label = row.cells[column];
      if (label == kRankedMeanLabel) with_ties.insert(row.cells[0]);
      if (same_name(label, options.value + " %")) label = options.value;
    }
    const bool takes_ranked =
        !with_ties.empty() && (options.value.empty() || same_name(options.value, kRankedMeanLabel));
    if (takes_ranked) {
      std::erase_if(table.rows, [&](const TextRow& row) {
        return row.cells[column] != (with_ties.contains(row.cells[0]) ? kRankedMeanLabel : "Mean");
      });
      layout_.statistic = kRankedMeanLabel;
      return;
    }
    const std::vector<std::string> labels = distinct(column);
    const auto is_wanted = [&](const std::string& label) { return same_name(label, options.value); };
    if (!options.value.empty() && std::ranges::none_of(labels, is_wanted))
      refuse(unknown_name("statistic", options.value, labels));
    keep_one_metric(column);
    if (layout_.statistic == "Mean" && !with_ties.empty())
      remark(table.header.line, std::string(kUntiedMeans));
    if (layout_.statistic != "Mean" && options.value.empty())
      remark(table.header.line,
             "the study ranks by the means, which this table lacks; its runs.csv has them");
  }

  /// The column that a study's own table is ranked by, unless the user names another.
  std::size_t long_scores_column() {
    const std::optional<std::size_t> errors = find(std::string(kErrorKey));
    const std::optional<std::size_t> of_runs =
        errors && !any_cell(*errors, is_missing_value) ? errors : find("best");
    const std::optional<std::size_t> usual =
        own_table == OwnTable::runs ? of_runs : find(std::string(kRankedMeanKey));
    // A user's own table of runs may well have `best` and `entry` beside the scores.
    const bool is_whole = own_table == OwnTable::summary || (own_table == OwnTable::runs && find("best_at"));
    return is_whole && options.value.empty() && usual && !used[*usual] ? claim(*usual) : value_column();
  }

  /// Among the columns after the first.
  std::size_t find_exactly(const std::string& name) const {
    const std::vector<std::string>& headings = table.header.cells;
    return std::find(headings.begin() + 1, headings.end(), name) - headings.begin();
  }

  void keep_one_study() {
    const auto column = take(" study ");
    if (!column && options.study.empty()) return;
    if (!column) refuse("--study needs a column called 'study'");
    const std::vector<std::string> studies = distinct(*column);
    const auto is_about_it = [&](const std::string& condition) {
      return same_name(trim(condition.substr(0, condition.find('='))), heading(*column));
    };
    if (options.study.empty() && (studies.size() <= 1 || std::ranges::any_of(options.where, is_about_it)))
      return;
    if (options.study.empty()) {
      refuse(fmt::format("the rows come from several studies ({}); choose one with {}", join(studies, ", "),
                         options.from_flags ? "--study" : options.option("where")));
    }
    std::erase_if(table.rows,
                  [&](const TextRow& row) { return !same_name(row.cells[*column], options.study); });
    if (table.rows.empty()) refuse(unknown_name("study", options.study, studies));
  }

  void find_named_keys() {
    if (!options.instance_column.empty()) layout_.instance = claim(named(options.instance_column));
    if (!options.algorithm_column.empty()) layout_.algorithm = claim(named(options.algorithm_column));
    if (layout_.instance && layout_.instance == layout_.algorithm)
      refuse("one column cannot name both the instances and the algorithms");
    const std::optional<std::size_t> value = options.value.empty() ? std::nullopt : find(options.value);
    if (value) claim(*value);
    if (!layout_.instance) layout_.instance = take(kInstanceWords);
    if (!layout_.algorithm) {
      std::optional<std::size_t>& entry = layout_.entry = take(" entry ");
      layout_.algorithm = take(kAlgorithmWords);
      if (entry && (!any_cell(*entry, std::not_fn(is_number)) || (!layout_.algorithm && !layout_.instance)))
        used[*std::exchange(entry, {})] = false;
      if (!layout_.algorithm) layout_.algorithm = std::exchange(entry, {});
    }
    // A column "runs" that never changes counts them.
    if ((layout_.run = take(kRunWords)) && lowercase(heading(*layout_.run)).ends_with('s') &&
        distinct(*layout_.run).size() == 1)
      layout_.run.reset();
  }

  /// One that says which kind of number each row has.
  std::optional<std::size_t> take_metric_column() {
    for (std::size_t column = 0; column < table.width; ++column) {
      if (used[column] || same_name(heading(column), "goal") || !is_text(column)) continue;
      const auto known = std::ranges::count_if(table.rows, [&](const TextRow& row) {
        return statistic_of(row.cells[column]) != Statistic::unknown;
      });
      if (heading_says(heading(column), " metric measure indicator stat statistic criterion metrica ") ||
          3 * known > 2 * std::ssize(table.rows))
        return claim(column);
    }
    return std::nullopt;
  }

  /// Whether the free columns of numbers are headed by statistics, and not by instances or algorithms.
  bool has_metrics_across() const {
    std::ptrdiff_t balance = 0;
    for (std::size_t column = 0; column < table.width; ++column) {
      if (!used[column] && any_cell(column, is_score))
        balance += statistic_of(heading(column)) != Statistic::unknown ? 1 : -1;
    }
    return balance > 0;
  }

  /// A long table may name only one of its two keys in known words. The other is the text that repeats beside
  /// it.
  void find_other_key() {
    const bool seems_long =
        (!options.value.empty() && find(options.value)) || layout_.run || has_metrics_across();
    if (!seems_long || (layout_.instance && layout_.algorithm)) return;
    const std::optional<std::size_t> weak = layout_.instance ? std::nullopt : take(kWeakInstanceWords);

    if (weak) layout_.instance = weak;
    if (layout_.instance.has_value() == layout_.algorithm.has_value()) return;
    const std::size_t known = layout_.instance ? *layout_.instance : *layout_.algorithm;
    std::vector<std::size_t> crossing;
    for (std::size_t column = 0; column < table.width; ++column) {
      if (used[column] || heading_says(heading(column), " transfer goal ") || !is_text(column)) continue;
      std::set<std::pair<std::string_view, std::string_view>> pairs;
      for (const TextRow& row : table.rows) pairs.emplace(row.cells[known], row.cells[column]);
      const std::size_t values = distinct(column).size();
      if (values > 1 && 4 * pairs.size() > 3 * values * distinct(known).size()) crossing.push_back(column);
    }
    if (crossing.size() == 1 && (layout_.algorithm || !options.value.empty() || has_metrics_across())) {
      (layout_.instance ? layout_.algorithm : layout_.instance) = claim(crossing[0]);
    } else if (weak && !layout_.algorithm) {
      used[*weak] = false;
      layout_.instance.reset();
    }
  }

  /// A first column that names or numbers the rows; failing that, any with another text in each row.
  std::optional<std::size_t> take_label_column(std::optional<std::size_t> metric) {
    const auto is_name = [](const std::string& cell) { return !is_score(cell) && !is_missing_value(cell); };
    std::size_t column = 0;
    while (column + 1 < table.width &&
           (used[column] || (heading(column).empty() && !any_cell(column, is_name) &&
                             (!any_cell(column + 1, is_score) || distinct(column).empty()))))
      claim(column++);
    if (is_name(table.rows[0].cells[column]) || heading(column).empty() ||
        holds_word(" # id no nr name ", heading(column)))
      return claim(column);
    const std::vector<std::string> words = heading_words(heading(column));
    const bool named_so = std::ranges::any_of(words, [&](const std::string& word) {
      return holds_word(" id index idx no num number fold ", word) || holds_form_of(kInstanceWords, word) ||
             (heading(column).size() > 1 && holds_word(kWeakInstanceWords, word));
    });
    bool counts_up = table.rows.size() >= 5;
    for (std::size_t k = 0; k < table.rows.size() && counts_up; ++k)
      counts_up =
          table.rows[k].cells[column] == std::to_string(k + (table.rows[0].cells[column] == "0" ? 0 : 1));
    if (counts_up || (named_so && !any_cell(column, [](const std::string& cell) {
                        return is_score(cell) && cell.find_first_not_of("0123456789") != cell.npos;
                      }))) {
      remark(table.header.line, table.describe_column(column) +
                                    " is left out of the ranking: it is taken to number the instances");
      return claim(column);
    }
    for (std::size_t later = column + 1; later < table.width; ++later) {
      if (!used[later] && is_text(later) && distinct(later).size() == table.rows.size()) return claim(later);
    }
    if (!metric || *metric > column) {
      remark(table.header.line,
             fmt::format("no column names the instances, so {} is read as an algorithm; {} says otherwise",
                         table.describe_column(column), options.option("instance-column")));
    }
    return std::nullopt;
  }

  std::optional<std::size_t> row_label() const {
    return layout_.instance || layout_.is_long ? layout_.instance : layout_.algorithm;
  }

  void drop_summaries(std::optional<std::size_t> metric) {
    if (!row_label()) return;
    const std::size_t label = *row_label();
    std::erase_if(table.rows, [&](const TextRow& row) {
      const bool is_inner = row.cells[label].empty() && label + 1 < table.width && label + 1 != metric;
      const std::string& cell = row.cells[is_inner ? label + 1 : label];
      const bool alone = row.cells.size() - std::ranges::count(row.cells, "") == 1;
      const bool is_note = (alone && (cell.find_first_of(":*") != cell.npos || table.separator == '&'));
      if (cell.empty() || (!is_note && !names_a_summary(cell))) return false;
      if (is_own_row(row)) {
        // Print has no mark on each row, so this one may have been added.
        if (own_table == OwnTable::printed)
          remark(row.line, fmt::format("the row {} is ranked as an instance", in_quotes(cell)));
        return false;
      }
      remark(row.line, fmt::format("the row {} is left out as a summary or note", in_quotes(cell)));
      return true;
    });
    if (table.rows.empty()) refuse("no row holds scores");
  }

  /// A name that is written once stands for the rows below it, where those have a label of their own beside
  /// it.
  void fill_labels_down() {
    for (const std::optional<std::size_t> key : {layout_.instance, layout_.algorithm}) {
      if (!key || *key + 1 == table.width ||
          (!used[*key + 1] && !is_text(*key + 1) && !heading_says(heading(*key + 1), kSizeWords)))
        continue;
      if (find(options.value) == *key + 1 && !options.value.empty()) continue;
      for (std::size_t k = 1; k < table.rows.size(); ++k) {
        std::vector<std::string>& cells = table.rows[k].cells;
        if (cells[*key].empty() && !cells[*key + 1].empty()) cells[*key] = table.rows[k - 1].cells[*key];
      }
    }
  }

  void keep_where() {
    for (const std::string& condition : options.where) {
      const std::size_t equals = condition.find('=');
      if (equals == condition.npos)
        refuse(fmt::format("{} takes COLUMN=VALUE, not {}", options.option("where"), in_quotes(condition)));
      const std::size_t column = claim(named(std::string(trim(condition.substr(0, equals)))));
      const std::string wanted(trim(condition.substr(equals + 1)));
      const std::optional<double> number = parse_all<double>(wanted);
      const std::vector<std::string> values = distinct(column);
      std::erase_if(table.rows, [&](const TextRow& row) {
        return !same_name(row.cells[column], wanted) &&
               (!number || parse_all<double>(row.cells[column]) != number);
      });
      if (table.rows.empty())
        refuse(fmt::format("no row is left by {}: {}", in_quotes(condition),
                           unknown_name("value", wanted, values)));
    }
  }

  void keep_one_metric(std::size_t column) {
    const std::vector<std::string> names = distinct(column);
    if (names.empty()) return;
    const auto is_summary = [](const std::string& name) { return statistic_of(name) <= Statistic::median; };
    const std::string remedy =
        fmt::format("{} {}={}", options.option("where"),
                    heading(column).empty() ? std::to_string(column + 1) : heading(column), names[0]);
    const bool is_named =
        std::ranges::any_of(names, [&](const std::string& name) { return same_name(name, options.value); });
    if (names.size() > 1 && !is_named && std::ranges::none_of(names, is_summary))
      refuse(fmt::format("{} has different metrics ({}), which are never averaged; choose one, as in {}",
                         table.describe_column(column), join(names, ", "), remedy));
    layout_.statistic = names.size() == 1 ? names[0] : choose_statistic(names, remedy);
    const std::size_t dropped =
        std::erase_if(table.rows, [&](const TextRow& row) { return row.cells[column] != layout_.statistic; });
    if (dropped > 0)
      remark(table.header.line, fmt::format("left out {} other than {} in {}; {} takes another",
                                            counted(dropped, "row"), in_quotes(layout_.statistic),
                                            table.describe_column(column), options.option("value")));
  }

  /// A size that varies under one name, or in a wide table a second label, makes another instance.
  void find_facets() {
    for (std::size_t column = 0; column < table.width && layout_.instance; ++column) {
      const bool is_label =
          (!layout_.is_long && !layout_.run && column == *layout_.instance + 1 && is_text(column)) ||
          (column == 0 && heading(0) == "sheet");
      // In a wide table, D may be an algorithm.
      const bool is_size =
          heading_says(heading(column), kSizeWords) && has_only_whole_numbers(column) &&
          (layout_.is_long || (column <= *layout_.instance + 2 && !has_only_whole_numbers(table.width - 1)) ||
           heading(column).size() > 1);
      if (used[column] || (!is_label && !is_size)) continue;
      std::map<std::string, std::string_view> by_name;
      const auto varies = [&](const TextRow& row) {
        const std::string name =
            row.cells[*layout_.instance] + (layout_.algorithm ? '\n' + row.cells[*layout_.algorithm] : "");
        return by_name.emplace(name, row.cells[column]).first->second != row.cells[column];
      };
      if (std::ranges::any_of(table.rows, varies)) layout_.facets.push_back(claim(column));
    }
  }

  ScoreLayout layout_;
};

}  // namespace

ScoreLayout lay_out(HeadedTable& headed, const ScoreTableOptions& options, const Warn& warn) {
  return LayoutFinder(headed, options, warn).find_all();
}

}  // namespace knaplab::stats
