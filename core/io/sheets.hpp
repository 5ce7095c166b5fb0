#pragma once

#include "knaplab/core/io/table.hpp"

namespace knaplab {

/// One of several tables in a file: a workbook's sheet, or a table of a document in Markdown or LaTeX.
struct Sheet {
  std::string name;
  TextTable table;   ///< As split_table() gives it.
  std::string note;  ///< In a document, the start of the text below it.
};

struct SheetText {
  std::string name;
  std::string text;
};

/// The sheet that the options choose, or every one with cells for "all" if that is `allowed`. Never empty.
std::vector<SheetText> workbook_texts(std::string_view bytes, const std::string& file, const Warn& warn,
                                      const TextOptions& options, bool all_allowed);

/// The same for any file of tables. `is_value` helps to find the separator of delimited text. Throws
/// InputError. `regroup` gets a document's tables before any is chosen.
std::vector<Sheet> read_sheets(std::string bytes, const std::string& file, const Warn& warn,
                               const TextOptions& options, CellTest is_value,
                               void (*regroup)(std::vector<Sheet>&) = nullptr);

/// Whether a spreadsheet would run a cell with this text.
bool looks_like_formula(std::string_view text);

}  // namespace knaplab
