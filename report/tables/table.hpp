#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace knaplab::report {

/// All text here is plain: each writer escapes it for its own format.
struct TableCell {
  std::string text;
  std::optional<double> value;  ///< What CSV gets in place of `text`, at full precision.
  std::string mark;             ///< Signs that the table's notes explain.
  bool bold = false;
  bool is_count = false;  ///< Its text is a whole number.
};

using Cell = TableCell;  ///< Its name in release 0.1.
using Row = std::vector<TableCell>;
/// Rows that stay together, such as those of one instance.
using Block = std::vector<Row>;

struct Column {
  std::string key;  ///< Its name in CSV.
  std::string heading;
  std::string subheading;
  bool numeric = true;
};

/// Rows are made on demand, so that no table has to fit in memory. It refers to the data that it shows.
struct Table {
  std::string name;  ///< For its CSV file.
  std::string title;
  std::vector<Column> columns;
  std::size_t key_columns = 1;  ///< The first columns, which each part of a wide table repeats.
  std::size_t blocks = 0;
  std::function<Block(std::size_t)> block;
  std::vector<std::string> notes;
  std::shared_ptr<const Table> tidy;  ///< A row per observation for CSV, where the layout above is not that.
};

/// What is said and tabulated about one study.
struct Chapter {
  std::string title;
  std::vector<std::string> introduction;
  std::vector<Table> tables;
  std::vector<std::string> conclusions;
};

inline Column text_column(std::string key, std::string heading = "") {
  Column column{.numeric = false};
  column.key = std::move(key);
  column.heading = std::move(heading);
  return column;
}

/// Columns for a table that is only written as CSV.
inline std::vector<Column> keyed_columns(std::initializer_list<const char*> keys) {
  std::vector<Column> columns;
  for (const char* key : keys) columns.push_back({key});
  return columns;
}

}  // namespace knaplab::report
