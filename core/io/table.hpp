#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "knaplab/core/error.hpp"
#include "knaplab/core/io/decimal.hpp"
#include "knaplab/core/io/text_file.hpp"

namespace knaplab {

inline constexpr std::size_t kMaxTableRows = 5'001'000;
inline constexpr std::size_t kMaxTableCells = 50'000'000;

struct TextRow {
  std::size_t line = 0;
  std::vector<std::string> cells;       ///< Unquoted and trimmed.
  std::vector<std::size_t> cell_lines;  ///< Empty unless the cells come from different lines.

  std::size_t line_of(std::size_t column) const {
    return column < cell_lines.size() ? cell_lines[column] : line;
  }
};

/// Delimited text as people save it. Empty rows are left out.
struct TextTable {
  std::string file;
  char separator = ',';           ///< ' ' stands for runs of blanks.
  std::vector<TextRow> preamble;  ///< Titles and notes above the header.
  TextRow header;                 ///< No cells if the table has none.
  std::vector<TextRow> rows;      ///< Each has `width` cells, as has the header; short rows are padded.
  std::size_t width = 0;

  bool has_header() const { return !header.cells.empty(); }
  /// For messages: "column 'Weight'", or "column 2" if it has no heading.
  std::string describe_column(std::size_t column) const;
};

using CellTest = bool (*)(std::string_view);

struct TableOptions {
  /// The first row that this accepts is the header. Failing that, it is the fullest row without numbers
  /// above the data; so a header that holds numbers needs this test.
  std::function<bool(const TextRow&)> is_header;
  CellTest is_value = is_number;  ///< What counts as a number for that.
  bool has_comments = true;       ///< Rows without numbers that start with "# ".
};

/// Throws InputError for an open quote or a row with too many fields. An empty text gives no rows.
TextTable parse_table(std::string_view text, const std::string& file, const TableOptions& options = {});

inline TextTable read_table(const std::filesystem::path& path, const Warn& warn,
                            const TableOptions& options = {}, const TextOptions& text_options = {}) {
  return parse_table(read_text_file(path, warn, text_options), path.string(), options);
}

/// The two steps of `parse_table`: every row as it stands, then header and data told apart.
TextTable split_table(std::string_view text, const std::string& file);
void find_table_header(TextTable& table, const TableOptions& options);

/// The two steps of `split_table`. A first line such as sep=; overrules the separator.
char detect_separator(std::string_view text, CellTest is_value);
TextTable split_table(std::string_view text, const std::string& file, char separator);

/// Whether a cell is empty or says that its value is missing: NA, n/a, NaN, null, -, #DIV/0! and so on.
bool is_missing_value(std::string_view cell);

/// Whether a word is a common unit or currency, in any letter case.
bool is_unit_name(std::string_view word);

struct NumberOptions {
  std::string decimal_mark;                           ///< "." or ","; empty to detect it.
  std::string mark_option = "--decimal-mark . or ,";  ///< For messages: how users set `decimal_mark`.
};

/// Reads the number cells of a table, which must outlive it. "1,234" and "1.234" have two readings: the
/// other numbers of the column decide, then those of all `columns`, and else it is refused or, where a
/// decimal point is far likelier, read so with a warning.
class TableNumbers {
 public:
  /// Throws InputError if a column mixes units.
  TableNumbers(const TextTable& table, const std::vector<std::size_t>& columns, const Warn& warn,
               NumberOptions options = {});

  /// These throw InputError, with line and column, for a cell that is missing, ambiguous or no number.
  Decimal exact(const TextRow& row, std::size_t column) const;
  double value(const TextRow& row, std::size_t column) const;

  /// A number from outside the rows, in the notation of `column`. `what` names it in messages.
  Decimal exact(std::string_view text, std::size_t column, std::size_t line, std::string_view what) const;

  /// The unit that the column's cells carry, if any.
  const std::string& unit(std::size_t column) const { return units_[column]; }

 private:
  const TextTable& table_;
  NumberOptions options_;
  char given_mark_;
  std::vector<char> marks_;  ///< Per column; 0 if undecided.
  std::vector<std::string> units_;
};

}  // namespace knaplab
