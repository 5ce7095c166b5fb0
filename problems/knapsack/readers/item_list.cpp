// Tables with a row per item, and the rows and columns among them that are not items.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "knaplab/core/io/text.hpp"
#include "knaplab/core/io/words.hpp"
#include "knaplab/problems/knapsack/readers/columns.hpp"

namespace knaplab::instances {
namespace {

std::vector<std::string> filled_cells(const TextRow& row) {
  std::vector<std::string> cells = row.cells;
  std::erase(cells, "");
  return cells;
}

/// The capacities in a row such as "Capacity,50", "Capacity,,50,40" or "# max weight = 50 kg".
std::vector<StatedCapacity> capacities_in(const TextRow& row, char separator) {
  const auto first =
      std::find_if(row.cells.begin(), row.cells.end(), [](const auto& cell) { return !cell.empty(); });
  if (first == row.cells.end() || is_number(*first)) return {};
  std::vector<std::string> cells = filled_cells(row);
  if (separator == ' ') cells = {join(cells, " ")};
  if (cells.size() == 1) {
    const std::size_t colon = cells[0].find_first_of(":=");
    if (colon == cells[0].npos && separator != ' ') return {};  // A title such as "Budget 2024".
    const std::size_t value = colon != cells[0].npos ? colon + 1 : cells[0].find_first_of("-0123456789");
    if (value == cells[0].npos) return {};
    cells = {cells[0].substr(0, value), std::string(trim(std::string_view(cells[0]).substr(value)))};
  }
  if (read_heading(cells[0]).role != Role::capacity) return {};
  if (cells.size() == 3 && is_unit_name(cells[2])) cells = {cells[0], cells[1] + " " + cells[2]};
  if (!std::all_of(cells.begin() + 1, cells.end(), is_number)) return {};
  std::vector<StatedCapacity> found;
  for (std::size_t k = 1; k < cells.size(); ++k) found.push_back({cells[0], cells[k], row.line});
  return found;
}

class ItemListReader {
 public:
  ItemListReader(TextTable table, std::vector<StatedCapacity> capacities, const Source& source)
      : table_(std::move(table)), capacities_(std::move(capacities)), source_(source) {}

  Draft read() {
    std::erase_if(table_.rows, [&](const TextRow& row) { return row.cells == table_.header.cells; });
    take_capacity_rows();
    take_capacity_columns();
    check_size(source_, table_.header.line, table_.rows.size(), 1);
    std::vector<Heading> limits;
    limits.reserve(capacities_.size());
    for (const StatedCapacity& capacity : capacities_) limits.push_back(read_heading(capacity.heading));
    columns_ = choose_columns(table_, limits, source_);
    numeric_ = columns_.weights;
    numeric_.push_back(columns_.profit);
    const std::vector<TextRow> summaries = take_summary_rows();
    check_size(source_, table_.header.line, table_.rows.size(), columns_.weights.size());
    const TableNumbers numbers(table_, numeric_, source_.warn,
                               {source_.options.decimal_mark, source_.option("decimal_mark")});
    Draft draft = read_rows(numbers);
    if (source_.options.capacity.empty() && !capacities_.empty()) assign_capacities(draft, numbers);
    check_summaries(summaries, numbers, draft);
    return draft;
  }

 private:
  /// Moves the rows that `leaves` accepts out of the table.
  template <class Test>
  std::vector<TextRow> take_rows(Test leaves) {
    std::vector<TextRow> taken;
    std::vector<TextRow>& rows = table_.rows;
    std::size_t kept = 0;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (leaves(rows[i])) {
        taken.push_back(std::move(rows[i]));
      } else if (kept++ != i) {
        rows[kept - 1] = std::move(rows[i]);
      }
    }
    rows.resize(kept);
    return taken;
  }

  void take_capacity_rows() {
    const auto note = [&](const TextRow& row) {
      const std::vector<StatedCapacity> found = capacities_in(row, table_.separator);
      capacities_.insert(capacities_.end(), found.begin(), found.end());
      return !found.empty();
    };
    for (const TextRow& row : table_.preamble) note(row);
    // A full row is an item, even one called "Budget", unless its label stands where a number belongs.
    const bool has_names = !table_.rows.empty() && !is_number(table_.rows.front().cells[0]);
    take_rows([&](const TextRow& row) {
      return (!has_names || std::count(row.cells.begin(), row.cells.end(), "") > 0) && note(row);
    });
  }

  void take_capacity_columns() {
    for (std::size_t column = 0; column < table_.width && source_.options.capacity.empty(); ++column) {
      if (heading_of(table_, column).role != Role::capacity) continue;
      const TextRow* first = nullptr;
      for (const TextRow& row : table_.rows) {
        const std::string& cell = row.cells[column];
        if (is_missing_value(cell) || std::any_of(row.cells.begin(), row.cells.end(), is_summary_label))
          continue;
        if (first == nullptr) {
          first = &row;
          capacities_.push_back({table_.header.cells[column], cell, row.line_of(column)});
        } else if (cell != first->cells[column]) {
          source_.refuse(
              row.line_of(column),
              fmt::format("{} has {} here but {} on line {}; give the capacity with {}",
                          table_.describe_column(column), in_quotes(cell), in_quotes(first->cells[column]),
                          first->line_of(column), source_.option("capacity")));
        }
      }
    }
  }

  bool is_footnote(const TextRow& row) const {
    const auto has_number = [&](std::size_t column) { return is_number(row.cells[column]); };
    if (std::any_of(numeric_.begin(), numeric_.end(), has_number)) return false;
    const std::vector<std::string> cells = filled_cells(row);
    return cells.size() == 1 &&
           (cells[0].find_first_of(":*#") != cells[0].npos || split(cells[0], ' ').size() > 3);
  }

  /// The rows labelled as totals. Footnotes go too.
  std::vector<TextRow> take_summary_rows() {
    for (; !table_.rows.empty() && is_footnote(table_.rows.back()); table_.rows.pop_back()) {
      const TextRow& row = table_.rows.back();
      source_.remark(row.line, fmt::format("skipped {} as a footnote", in_quotes(filled_cells(row)[0])));
    }
    return take_rows([&](const TextRow& row) {
      return is_summary_label(row.cells[0]) ||
             (columns_.name && is_summary_label(row.cells[*columns_.name])) ||
             std::any_of(numeric_.begin(), numeric_.end(),
                         [&](std::size_t column) { return is_summary_label(row.cells[column]); });
    });
  }

  Draft read_rows(const TableNumbers& numbers) const {
    const auto column_of = [&](std::size_t column) {
      std::vector<Amount> amounts;
      amounts.reserve(table_.rows.size());
      for (const TextRow& row : table_.rows)
        amounts.push_back({numbers.exact(row, column), row.line_of(column)});
      return amounts;
    };
    Draft draft{.profits = column_of(columns_.profit),
                .reading = "item list; profit from " + table_.describe_column(columns_.profit)};
    for (const std::size_t column : columns_.weights) {
      draft.constraints.push_back(
          {.weights = column_of(column), .name = table_.has_header() ? table_.header.cells[column] : ""});
      draft.reading += ", weight from " + table_.describe_column(column);
    }
    if (columns_.name) {
      for (const TextRow& row : table_.rows) draft.item_names.push_back(row.cells[*columns_.name]);
      draft.reading += ", names from " + table_.describe_column(*columns_.name);
    }
    return draft;
  }

  void assign_capacities(Draft& draft, const TableNumbers& numbers) {
    for (std::size_t k = 0; k < columns_.weights.size(); ++k) {
      const std::size_t column = columns_.weights[k];
      const Heading weight = heading_of(table_, column);
      const auto capacity = std::find_if(
          capacities_.begin(), capacities_.end(),
          [&](const StatedCapacity& stated) { return limits(read_heading(stated.heading), weight); });
      if (capacity == capacities_.end()) {
        source_.refuse(table_.header.line,
                       fmt::format("{} has no capacity; give one for each weight with {}",
                                   table_.describe_column(column), source_.option("capacity")));
      }
      draft.constraints[k].capacity = {numbers.exact(capacity->value, column, capacity->line, "the capacity"),
                                       capacity->line};
      check_same_unit(*capacity, numbers.unit(column).empty() ? weight.unit : numbers.unit(column));
      draft.reading += fmt::format(", capacity from line {}", capacity->line);
      capacities_.erase(capacity);
    }
    if (capacities_.empty()) return;
    source_.refuse(capacities_[0].line,
                   fmt::format("there are more capacities than weights; give the right ones "
                               "with {}",
                               source_.option("capacity")));
  }

  void check_same_unit(const StatedCapacity& capacity, const std::string& weight_unit) const {
    std::string unit = parse_number(capacity.value).value_or(WrittenNumber{}).unit;
    if (unit.empty()) unit = read_heading(capacity.heading).unit;
    if (unit.empty() || weight_unit.empty() || same_name(unit, weight_unit)) return;
    source_.refuse(capacity.line,
                   fmt::format("the capacity is in {} but the weights are in {}; give it in their "
                               "unit with {}",
                               in_quotes(unit), in_quotes(weight_unit), source_.option("capacity")));
  }

  /// Whether each number in `row` is the sum of its column over the first `count` items, up to rounding.
  bool sums_up(const TextRow& row, std::size_t count, const TableNumbers& numbers, const Draft& draft) const {
    for (std::size_t k = 0; k < numeric_.size(); ++k) {
      const auto stated = parse_number(row.cells[numeric_[k]]);
      if (!stated) continue;
      const std::vector<Amount>& amounts =
          k < draft.constraints.size() ? draft.constraints[k].weights : draft.profits;
      const double total = numbers.value(row, numeric_[k]);
      double sum = 0;
      for (std::size_t i = 0; i < count && sum <= 2 * total; ++i) sum += to_double(amounts[i].number);
      if (std::abs(sum - total) > 1e-6 * total) return false;
    }
    return true;
  }

  void check_summaries(const std::vector<TextRow>& labelled, const TableNumbers& numbers,
                       Draft& draft) const {
    const std::size_t count = draft.profits.size();
    for (std::size_t k = 0; k < labelled.size(); ++k) {
      const TextRow& row = labelled[k];
      if (k == 0) draft.reading += fmt::format("; line {} holds totals", row.line);
      if (k == 0 && sums_up(row, count, numbers, draft)) continue;
      source_.remark(row.line, "skipped this row as totals for its label; if it is an item, rename it");
    }
    const TextRow& last = table_.rows.back();
    if (count < 3 || !sums_up(last, count - 1, numbers, draft)) return;
    const auto is_nameless = [](const std::string& name) {
      return name.empty() || is_summary_label(split(name, ' ')[0]);
    };
    if (columns_.name && !is_nameless(draft.item_names[0]) && is_nameless(draft.item_names.back())) {
      draft.profits.pop_back();
      draft.item_names.pop_back();
      for (DraftConstraint& constraint : draft.constraints) constraint.weights.pop_back();
      draft.reading += fmt::format("; line {} holds totals", last.line);
    } else {
      source_.remark(last.line,
                     "this row is the sum of those above but is read as an item; if it is none, delete it");
    }
  }

  TextTable table_;
  std::vector<StatedCapacity> capacities_;
  const Source& source_;
  Columns columns_;
  std::vector<std::size_t> numeric_;  ///< The weights' columns, then the profit's.
};

/// A list with a column per item, turned so that it has a row per item.
void turn_if_sideways(TextTable& table, const ReadOptions& options) {
  constexpr std::size_t kMostAttributes = 20;
  if (table.rows.size() > kMostAttributes) return;
  TextRow labels;
  std::size_t width = 0;
  for (const TextRow& row : table.rows) {
    if (is_item_header(row, options)) return;
    labels.cells.push_back(row.cells[0]);
    width = std::max(width, row.cells.size());
  }
  if (!is_item_header(labels, options)) return;
  std::vector<TextRow> turned(width, {.line = table.rows[0].line});
  for (TextRow& row : table.rows) {
    row.cells.resize(width);
    for (std::size_t column = 0; column < width; ++column) {
      turned[column].cells.push_back(std::move(row.cells[column]));
      turned[column].cell_lines.push_back(row.line);
    }
  }
  std::erase_if(turned, [](const TextRow& row) { return filled_cells(row).empty(); });
  table.rows = std::move(turned);
}

}  // namespace

Draft read_item_list(TextTable table, std::vector<StatedCapacity> capacities, const Source& source) {
  return ItemListReader(std::move(table), std::move(capacities), source).read();
}

std::size_t line_of_headings(const TextTable& table) {
  const std::vector<TextRow>& rows = table.rows;
  const auto all_numbers = [](const TextRow& row) {
    return std::ranges::all_of(row.cells, [](const auto& cell) { return cell.empty() || is_number(cell); });
  };
  const auto heads = [&](std::size_t row) {
    return row + 1 < rows.size() && !all_numbers(rows[row]) &&
           rows[row].cells.size() == rows[row + 1].cells.size() && !rows[row].cells[0].starts_with('#');
  };
  const std::size_t numbers = std::ranges::find_if(rows, all_numbers) - rows.begin();
  if (numbers > 0 && rows[numbers - 1].cells.size() > 2 && heads(numbers - 1)) return rows[numbers - 1].line;
  return heads(0) ? rows[0].line : 0;
}

Drafts read_csv(const Source& source) {
  TextTable table = split_table(source.text, source.file);
  turn_if_sideways(table, source.options);
  const auto is_known = [&](const TextRow& row) { return is_item_header(row, source.options); };
  // Between blanks, a title has cells too, and would pass for the header.
  const std::size_t line =
      table.separator == ' ' && std::ranges::none_of(table.rows, is_known) ? line_of_headings(table) : 0;
  find_table_header(table, {.is_header = [&](const TextRow& row) {
                      return is_known(row) ||
                             (row.line == line && std::ranges::none_of(row.cells, is_number));
                    }});
  Drafts drafts;
  drafts.push_back(read_item_list(std::move(table), {}, source));
  return drafts;
}

}  // namespace knaplab::instances
