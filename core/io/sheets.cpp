#include "knaplab/core/io/sheets.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "knaplab/core/io/markup.hpp"
#include "knaplab/core/io/table_padding.hpp"
#include "knaplab/core/io/text.hpp"
#include "knaplab/core/io/unicode.hpp"
#include "knaplab/core/io/workbook.hpp"

namespace knaplab {

namespace {

/// `has_cells` is asked only as far as needed.
template <class Test>
std::vector<std::size_t> chosen_sheets(const std::vector<std::string>& names, const std::string& noun,
                                       Test has_cells, const Place& place, const Warn& warn,
                                       const TextOptions& options, bool all_allowed) {
  const auto named = std::find_if(names.begin(), names.end(),
                                  [&](const std::string& name) { return same_name(name, options.sheet); });
  const std::size_t number =
      named != names.end() ? named - names.begin() + 1 : parse_all<std::size_t>(options.sheet).value_or(0);
  if (!options.sheet.empty() && number >= 1 && number <= names.size()) return {number - 1};
  const bool all = all_allowed && same_name(options.sheet, "all");
  if (!options.sheet.empty() && !all)
    throw InputError(place, fmt::format("{} takes a name or a number from 1 to {}: {}", options.sheet_option,
                                        names.size(), unknown_name(noun, options.sheet, names)));
  std::vector<std::size_t> filled;
  for (std::size_t k = 0; k < names.size() && (all || filled.size() < 2); ++k) {
    if (has_cells(k)) filled.push_back(k);
  }
  if (filled.empty()) throw InputError(place, fmt::format("no {} has data", noun));
  if (all || filled.size() == 1) return filled;
  warn_at(
      warn, place,
      fmt::format("of {}, only {} is read{}", counted(names.size(), noun), in_quotes(names[filled[0]]),
                  options.sheet_option.empty()
                      ? ""
                      : fmt::format("; {} takes another's name or number, such as {}{}", options.sheet_option,
                                    in_quotes(names[filled[1]]), all_allowed ? ", or all" : "")));
  return {filled[0]};
}

}  // namespace

std::vector<SheetText> workbook_texts(std::string_view bytes, const std::string& file, const Warn& warn,
                                      const TextOptions& options, bool all_allowed) {
  Workbook workbook(bytes, file);
  std::vector<std::optional<std::string>> texts(workbook.sheets().size());
  std::vector<std::string> remarks(texts.size());
  std::size_t size = 0;
  const auto text = [&](std::size_t k) -> std::string& {
    if (!texts[k])
      size += texts[k]
                  .emplace(workbook.text(k, [&](const std::string& message) { remarks[k] = message; }))
                  .size();
    if (size > kMaxUnpackedBytes)
      throw InputError({file},
                       fmt::format("the sheets' text is over the limit of {} bytes", kMaxUnpackedBytes));
    return *texts[k];
  };
  const auto has_cells = [&](std::size_t k) {
    try {
      return !text(k).empty();
    } catch (const SparseTable&) {  // That is a fault only in a sheet that is read.
      return true;
    }
  };
  std::vector<SheetText> chosen;
  for (const std::size_t k :
       chosen_sheets(workbook.sheets(), "sheet", has_cells, {file}, warn, options, all_allowed)) {
    if (first_invalid_utf8(text(k)) != std::string::npos)
      throw InputError({file}, "the workbook is damaged: its text is not UTF-8");
    chosen.push_back({workbook.sheets()[k], std::move(text(k))});
    if (!remarks[k].empty()) warn_at(warn, {}, remarks[k]);
  }
  return chosen;
}

std::vector<Sheet> read_sheets(std::string bytes, const std::string& file, const Warn& warn,
                               const TextOptions& options, CellTest is_value,
                               void (*regroup)(std::vector<Sheet>&)) {
  std::vector<Sheet> sheets;
  if (is_zip(bytes)) {
    for (const SheetText& sheet : workbook_texts(bytes, file, warn, options, true))
      sheets.push_back(
          {sheet.name, split_table(sheet.text, fmt::format("{}[{}]", file, printable(sheet.name)), '\t')});
    return sheets;
  }
  TextOptions plain = options;
  plain.sheet.clear();
  const std::string text = decode_text(std::move(bytes), file, warn, plain);
  std::vector<Sheet> all = marked_up_tables(text, file);
  if (all.empty()) {
    if (!options.sheet.empty())
      warn_at(warn, {file}, options.sheet_option + " has no effect: the file is one table");
    sheets.push_back({"", split_table(text, file, detect_separator(text, is_value))});
    return sheets;
  }
  if (regroup != nullptr) regroup(all);
  const auto has_values = [&](std::size_t index) {
    return std::ranges::any_of(all[index].table.rows,
                               [&](const TextRow& row) { return std::ranges::any_of(row.cells, is_value); });
  };
  for (const std::size_t k : chosen_sheets(names_of(all), "table", has_values, {file}, warn, options, true))
    sheets.push_back(std::move(all[k]));
  return sheets;
}

bool looks_like_formula(std::string_view text) {
  text = trim(text);
  if (text.empty() || std::string_view("=+-@").find(text.front()) == text.npos) return false;
  if (text == "+" || text == "-") return false;
  const bool ends_in_digit = text.back() >= '0' && text.back() <= '9';
  return !ends_in_digit || !parse_all<double>(text);
}

}  // namespace knaplab
