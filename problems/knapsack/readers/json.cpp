// Finds the item lists in a JSON file and lays each out as a table.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "knaplab/core/io/table_padding.hpp"
#include "knaplab/core/io/text.hpp"
#include "knaplab/core/io/words.hpp"
#include "knaplab/problems/knapsack/readers/headings.hpp"
#include "knaplab/problems/knapsack/readers/json_tree.hpp"
#include "knaplab/problems/knapsack/readers/readers.hpp"
#include "knaplab/problems/limits.hpp"

namespace knaplab::instances {
namespace {

bool is_scalar(const JsonNode& node) { return node.kind == JsonNode::Kind::scalar; }
bool is_object(const JsonNode& node) { return node.kind == JsonNode::Kind::object; }

bool all_children(const JsonNode& node, bool (*test)(const JsonNode&)) {
  return !node.children.empty() && std::all_of(node.children.begin(), node.children.end(), test);
}
bool is_list(const JsonNode& node) { return all_children(node, is_scalar); }
bool is_row(const JsonNode& node) { return is_list(node) && !is_object(node); }

/// Adds cells by heading, so that objects may have their keys in any order.
class TableBuilder {
 public:
  TableBuilder(const Source& source, std::size_t line) : source_(source) {
    table_.file = source.file;
    table_.header.line = line;
  }

  void set(std::size_t row, const std::string& heading, const std::string& text, std::size_t line) {
    const auto [place, is_new] = columns_.try_emplace(lowercase(trim(heading)), table_.width);
    if (is_new) table_.header.cells.emplace_back(trim(heading));
    table_.width = table_.header.cells.size();
    if (row >= table_.rows.size()) table_.rows.resize(row + 1, {.line = line});
    if (table_.width * table_.rows.size() > kMaxTableCells) {
      source_.refuse(line, fmt::format("more than the limit of {} cells", kMaxTableCells));
    }
    if (is_new) widest_line_ = line;
    check_padding(table_.rows.size(), table_.width, ++written_, {source_.file, widest_line_});
    TextRow& cells = table_.rows[row];
    cells.cells.resize(table_.width);
    if (!cells.cells[place->second].empty()) {
      source_.refuse(line, fmt::format("this item has the key {} twice", in_quotes(heading)));
    }
    cells.cells[place->second] = text;
    if (line == cells.line) return;
    cells.cell_lines.resize(table_.width, cells.line);
    cells.cell_lines[place->second] = line;
  }

  TextTable finish() {
    for (TextRow& row : table_.rows) row.cells.resize(table_.width);
    return std::move(table_);
  }

 private:
  const Source& source_;
  TextTable table_;
  std::size_t written_ = 0;
  std::size_t widest_line_ = 0;
  std::map<std::string, std::size_t> columns_;
};

class JsonReader {
 public:
  JsonReader(const Source& source, std::string notation) : source_(source), notation_(std::move(notation)) {}

  Drafts read(const JsonNode& root) {
    search(root, {}, {});
    if (!drafts_.empty()) return std::move(drafts_);
    source_.refuse(root.line,
                   fmt::format("found no items with a profit and a weight; name their keys with {} and {}",
                               source_.option("profit_column"), source_.option("weight_columns")));
  }

 private:
  using Capacities = std::vector<StatedCapacity>;

  /// What the objects around an item list say of it.
  struct Label {
    std::string name;
    std::optional<double> optimum;
  };

  template <class Test>
  bool has_item_keys(const JsonNode& object, Test counts) const {
    TextRow keys;
    for (const JsonNode& member : object.children) {
      if (counts(member) && keys.cells.size() < kMaxConstraints) keys.cells.push_back(member.key);
    }
    return is_object(object) && is_item_header(keys, source_.options);
  }

  bool is_profit_key(const std::string& key) const {
    const std::string& typed = source_.options.profit_column;
    return typed.empty() ? read_heading(key).role == Role::profit : same_name(key, typed);
  }

  bool is_item(const JsonNode& node) const {
    return has_item_keys(
        node, [&](const JsonNode& member) { return is_scalar(member) || !is_profit_key(member.key); });
  }

  void search(const JsonNode& node, Capacities capacities, Label label) {
    if (is_object(node)) read_members(node, capacities, label);
    if (is_object(node) && capacities.empty() && source_.options.capacity.empty() &&
        !all_children(node, is_scalar))
      guess_capacity(node, capacities);
    const auto add = [&](TextTable table) {
      if (drafts_.size() == kMaxInstances) source_.refuse(node.line, "more instances than the limit");
      Draft& draft = drafts_.emplace_back(read_item_list(std::move(table), capacities, source_));
      draft.name = label.name;
      if (source_.options.capacity.empty()) draft.stated_optimum = label.optimum;
      draft.reading = notation_ + " " + draft.reading;
    };
    if (has_item_keys(node, [](const JsonNode& member) { return !is_scalar(member); }))
      return add(from_columns(node));
    if (std::any_of(node.children.begin(), node.children.end(),
                    [&](const auto& child) { return is_item(child); })) {
      return add(from_objects(node));
    }
    const JsonNode* columns = member(node, "columns");
    const JsonNode* data = member(node, "data");
    if (columns != nullptr && data != nullptr && all_children(*data, is_row))
      return add(from_rows(*data, columns));
    if (all_children(node, is_row) && !is_object(node)) return add(from_rows(node, nullptr));
    for (const JsonNode& child : node.children) {
      if (!is_scalar(child))
        search(child, capacities, node.children.size() > 1 && !is_object(node) ? Label{} : label);
    }
  }

  static const JsonNode* member(const JsonNode& object, std::string_view key) {
    const auto found = std::find_if(object.children.begin(), object.children.end(),
                                    [&](const JsonNode& child) { return child.key == key; });
    return found == object.children.end() ? nullptr : &*found;
  }

  /// An object's own capacities replace those from further out.
  static void read_members(const JsonNode& object, Capacities& capacities, Label& label) {
    Capacities own;
    collect_capacities(object, own);
    for (const JsonNode& child : object.children) {
      const Heading heading = read_heading(child.key);
      if (own.empty() && is_object(child) && is_list(child)) collect_capacities(child, own);
      if (!is_scalar(child)) continue;
      if (heading.role == Role::name && !heading.weak) label.name = child.text;
      const auto number = heading.role == Role::optimum ? parse_number(child.text) : std::nullopt;
      if (number && number->with_point && !same_name(child.key.substr(0, 4), "best")) {
        label.optimum = to_double(*number->with_point);
      }
    }
    if (!own.empty()) capacities = std::move(own);
  }

  /// Textbooks call it W, C, M or b.
  void guess_capacity(const JsonNode& object, Capacities& capacities) const {
    const JsonNode* found = nullptr;
    for (const JsonNode& child : object.children) {
      const bool named_so = holds_word(" c w b cmax wmax ", child.key) || child.key == "M" ||
                            read_heading(child.key).role == Role::weight;
      if (!named_so || !is_scalar(child) || !is_number(child.text)) continue;
      if (found != nullptr) return;
      found = &child;
    }
    if (found == nullptr) return;
    capacities.push_back({"capacity", found->text, found->line});
    source_.remark(found->line, fmt::format("took {} for the capacity; {} decides", in_quotes(found->key),
                                            source_.option("capacity")));
  }

  static void collect_capacities(const JsonNode& object, Capacities& capacities) {
    for (const JsonNode& child : object.children) {
      if (read_heading(child.key).role != Role::capacity) continue;
      if (is_scalar(child)) capacities.push_back({child.key, child.text, child.line});
      for (const JsonNode& part : child.children) {
        if (!part.text.empty()) capacities.push_back({child.key + " " + part.key, part.text, part.line});
      }
    }
  }

  /// [{"weight": 1, "value": 2}, ...] or {"tent": {"weight": 1, "value": 2}, ...}
  TextTable from_objects(const JsonNode& list) const {
    TableBuilder table(source_, list.line);
    std::size_t row = 0;
    for (const JsonNode& item : list.children) {
      if (is_object(list) && !is_object(item)) continue;
      if (!is_object(item) || item.children.empty()) {
        source_.refuse(item.line, "expected an item: an object with a profit and a weight");
      }
      if (is_object(list)) table.set(row, "item key", item.key, item.line);
      for (const JsonNode& field : item.children) {
        if (is_scalar(field)) table.set(row, field.key, field.text, field.line);
        for (std::size_t k = 0; k < field.children.size(); ++k) {
          const JsonNode& part = field.children[k];
          table.set(row, fmt::format("{} {}", field.key, is_object(field) ? part.key : std::to_string(k + 1)),
                    part.text, part.line);
        }
      }
      ++row;
    }
    return table.finish();
  }

  /// {"weights": [1, 2], "values": [3, 4]}; the weights may be a list per constraint.
  TextTable from_columns(const JsonNode& object) const {
    const auto first = object.children.begin();
    const auto named = std::find_if(first, object.children.end(), [&](const JsonNode& child) {
      return !is_scalar(child) && is_profit_key(child.key);
    });
    const JsonNode& profits =
        named != object.children.end() ? *named : *std::find_if_not(first, named, is_scalar);
    TableBuilder table(source_, object.line);
    const auto add_column = [&](const std::string& heading, const JsonNode& column) {
      const auto same_key = [](const JsonNode& a, const JsonNode& b) { return a.key == b.key; };
      if (!std::equal(column.children.begin(), column.children.end(), profits.children.begin(),
                      profits.children.end(), same_key)) {
        if (read_heading(heading).role != Role::weight && !is_typed_weight(heading)) return;
        source_.refuse(column.line,
                       fmt::format("{} has {} entries, which do not match the {} of {}", in_quotes(heading),
                                   column.children.size(), profits.children.size(), in_quotes(profits.key)));
      }
      for (std::size_t row = 0; row < column.children.size(); ++row) {
        table.set(row, heading, column.children[row].text, column.children[row].line);
      }
    };
    for (const JsonNode& column : object.children) {
      if (is_scalar(column) || read_heading(column.key).role == Role::capacity) continue;
      if (!all_children(column, is_row)) add_column(column.key, column);
      for (std::size_t k = 0; k < column.children.size() && is_row(column.children[k]); ++k) {
        add_column(fmt::format("{} {}", column.key, k + 1), column.children[k]);
      }
    }
    return table.finish();
  }

  bool is_typed_weight(const std::string& heading) const {
    const std::vector<std::string>& typed = source_.options.weight_columns;
    return std::any_of(typed.begin(), typed.end(),
                       [&](const std::string& name) { return same_name(name, heading); });
  }

  /// [["weight", "value"], [1, 2], ...], or with the headings apart, as pandas writes them.
  TextTable from_rows(const JsonNode& list, const JsonNode* headings) const {
    TextTable table{.file = source_.file, .separator = '\t'};
    const auto add_row = [&](const JsonNode& node) {
      TextRow& row = table.rows.emplace_back(TextRow{node.line});
      for (const JsonNode& cell : node.children) row.cells.push_back(cell.text);
    };
    if (headings != nullptr && is_list(*headings)) add_row(*headings);
    std::for_each(list.children.begin(), list.children.end(), add_row);
    find_table_header(table, {});
    return table;
  }

  const Source& source_;
  std::string notation_;
  Drafts drafts_;
};

}  // namespace

bool is_json(std::string_view text) {
  text = trim(text);
  while (text.starts_with("//")) text = trim(text.substr(std::min(text.find('\n'), text.size())));
  if (text.starts_with('{') || text.starts_with("/*")) return true;
  const std::string_view inside = text.starts_with('[') ? trim(text.substr(1)) : "x";
  return inside.empty() || std::string_view("{[]/").find(inside[0]) != inside.npos;
}

Drafts read_json(const Source& source) { return read_tree(parse_json(source), source, "JSON"); }

Drafts read_tree(const JsonNode& root, const Source& source, const std::string& notation) {
  return JsonReader(source, notation).read(root);
}

}  // namespace knaplab::instances
