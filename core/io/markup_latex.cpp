// Tables in LaTeX, as papers and the tools that write them have them. Macros are not expanded.
#include <fmt/format.h>

#include <algorithm>
#include <utility>
#include "knaplab/core/io/markup.hpp"
#include "knaplab/core/io/table_padding.hpp"
#include "knaplab/core/io/text.hpp"
#include "knaplab/core/io/words.hpp"

namespace knaplab {

namespace {

/// Commands whose first arguments are no content.
std::size_t hidden_arguments(std::string_view command) {
  if (holds_word(" specialrule ", command)) return 3;
  if (holds_word(" multirow multicolumn resizebox rule begin ", command)) return 2;
  return holds_word(
             " cellcolor rowcolor color textcolor colorbox cline cmidrule hhline label cite citep citet ref "
             "footnote tnote hspace vspace "
             "phantom hphantom caption noalign rotatebox parbox scalebox raisebox end ",
             command)
             ? 1
             : 0;
}

std::string_view symbol_of(std::string_view command) {
  constexpr std::pair<std::string_view, std::string_view> kSymbols[] = {{"pm", "±"},
                                                                        {"textpm", "±"},
                                                                        {"times", "×"},
                                                                        {"cdot", "×"},
                                                                        {"approx", "≈"},
                                                                        {"sim", "≈"},
                                                                        {"simeq", "≈"},
                                                                        {"infty", "inf"},
                                                                        {"dagger", "†"},
                                                                        {"dag", "†"},
                                                                        {"ddagger", "†"},
                                                                        {"ast", "*"},
                                                                        {"star", "*"},
                                                                        {"uparrow", "↑"},
                                                                        {"downarrow", "↓"},
                                                                        {"quad", " "},
                                                                        {"mu", "μ"},
                                                                        {"sigma", "σ"},
                                                                        {"textendash", "-"},
                                                                        {"textminus", "-"},
                                                                        {"alpha", "α"},
                                                                        {"beta", "β"},
                                                                        {"gamma", "γ"},
                                                                        {"lambda", "λ"},
                                                                        {"epsilon", "ε"},
                                                                        {"textless", "<"},
                                                                        {"textgreater", ">"},
                                                                        {"textbar", "|"},
                                                                        {"textasciitilde", "~"},
                                                                        {"textasciicircum", "^"}};
  for (const auto& [name, symbol] : kSymbols) {
    if (name == command) return symbol;
  }
  return {};
}

/// Takes what follows a backslash: letters, or one other character.
std::string_view take_command(std::string_view& text) {
  const auto letters =
      std::find_if(text.begin(), text.end(), [](unsigned char letter) { return std::isalpha(letter) == 0; }) -
      text.begin();
  const std::string_view name = text.substr(0, std::max<std::size_t>(letters, 1));
  text.remove_prefix(name.size());
  return name;
}

/// Takes optional arguments, then one in braces, and gives that.
std::string_view take_argument(std::string_view& text) {
  for (text = trim(text); !text.empty() && (text[0] == '[' || text[0] == '(' || text[0] == '*');
       text = trim(text))
    text.remove_prefix(text[0] == '*' ? 1 : std::min(text.find_first_of("])"), text.size() - 1) + 1);
  if (!text.starts_with('{')) return {};
  std::size_t end = 1;
  for (int depth = 1; end < text.size(); ++end) {
    depth += text[end] == '{' ? 1 : text[end] == '}' ? -1 : 0;
    if (depth == 0) break;
    if (text[end] == '\\') ++end;
  }
  const std::string_view argument = text.substr(1, end - 1);
  text.remove_prefix(std::min(end + 1, text.size()));
  return argument;
}

std::string without_comments(std::string_view text) {
  std::string kept;
  for (std::size_t k = 0; k < text.size(); ++k) {
    if (text[k] == '%') k = std::min(text.find('\n', k), text.size());
    kept += text.substr(k, k < text.size() && text[k] == '\\' ? 2 : 1);
    k += k < text.size() && text[k] == '\\' ? 1 : 0;
  }
  return kept;
}

/// The first argument of that command in a cell, or 1.
int span_of(std::string_view cell, std::string_view command) {
  const std::size_t at = cell.find(command);
  if (at == cell.npos) return 1;
  cell.remove_prefix(at + command.size());
  return std::clamp(parse_all<int>(trim(take_argument(cell))).value_or(1), -1000, 1000);
}

class TabularReader {
 public:
  TabularReader(std::string_view& rest, std::size_t& line, const std::string& file)
      : rest_(rest), line_(line), table_{.file = file, .separator = '&'} {}

  TextTable read() {
    const std::size_t first_line = line_;
    int depth = 0;
    for (std::size_t k = 0; k < rest_.size(); ++k) {
      const std::string_view here = rest_.substr(k);
      const bool ends = here.starts_with("\\end{") && depth <= 0;
      const bool ends_row = ends || here.starts_with("\\\\") || here.starts_with("\\tabularnewline");
      if (depth <= 0 && (ends_row || here[0] == '&')) {
        add_cell(rest_.substr(0, k), ends_row);
        rest_.remove_prefix(k + (here.starts_with("\\t") ? 15 : here[0] == '&' ? 1 : 2));
        if (ends) return finish();
        if (ends_row && rest_.starts_with('['))
          rest_.remove_prefix(std::min(rest_.find_first_of("]\n"), rest_.size() - 1) +
                              (rest_.find(']') < rest_.find('\n') ? 1 : 0));
        k = SIZE_MAX;
        continue;
      }
      depth += here[0] == '{' || here.starts_with("\\begin{") ? 1
               : here[0] == '}' || here.starts_with("\\end{") ? -1
                                                              : 0;
      if (here[0] == '\\') ++k;
    }
    throw InputError({table_.file, first_line},
                     "this table never ends; a brace may be open, or the file cut");
  }

 private:
  struct RowSpan {
    std::size_t row;
    std::size_t column;
    int rows;
  };

  void add_cell(std::string_view source, bool ends_row) {
    line_ += std::ranges::count(source, '\n');
    if (row_.cells.empty()) row_.line = line_;
    const int rows = span_of(source, "\\multirow");
    if (rows != 1) spans_.push_back({table_.rows.size(), row_.cells.size(), rows});
    const std::string text = plain_latex(source);
    const int columns = std::max(span_of(source, "\\multicolumn"), 1);
    const bool is_title = ends_row && row_.cells.empty();
    if ((cells_ += columns) > kMaxTableCells / 10)
      throw InputError({table_.file, line_},
                       fmt::format("more than the limit of {} cells", kMaxTableCells / 10));
    written_ += size_in_cells(source);
    repeated_ += size_in_cells(text) * ((is_title ? 1 : columns) + std::abs(rows));
    check_merged(repeated_, written_, {table_.file, line_});
    row_.cells.insert(row_.cells.end(), is_title ? 1 : columns, text);
    if (ends_row) table_.rows.push_back(std::exchange(row_, {}));
  }

  TextTable finish() {
    for (const RowSpan& span : spans_) {
      const std::string text = table_.rows[span.row].cells[span.column];
      for (std::size_t step = 1; std::cmp_less(step, std::abs(span.rows)); ++step) {
        const std::size_t row = span.rows > 0 ? span.row + step : span.row - step;
        if (row < table_.rows.size() && span.column < table_.rows[row].cells.size() &&
            table_.rows[row].cells[span.column].empty())
          table_.rows[row].cells[span.column] = text;
      }
    }
    std::erase_if(table_.rows,
                  [](const TextRow& row) { return std::ranges::all_of(row.cells, &std::string::empty); });
    return std::move(table_);
  }

  std::string_view& rest_;
  std::size_t& line_;
  TextTable table_;
  TextRow row_;
  std::vector<RowSpan> spans_;
  std::size_t cells_ = 0;
  std::size_t written_ = 0;  ///< These two go by size_in_cells().
  std::size_t repeated_ = 0;
};

}  // namespace

std::string plain_latex(std::string_view text) {
  std::string plain;
  std::string_view macro;  // An author's own name for an algorithm may be all that a cell has.
  while (!text.empty()) {
    const char letter = text[0];
    text.remove_prefix(1);
    if (letter != '\\') {
      if (letter != '{' && letter != '}' && letter != '$')
        plain += letter == '~' || letter == '\n' || letter == '\t' ? ' ' : letter;
      continue;
    }
    const std::string_view command = take_command(text);
    for (std::size_t count = hidden_arguments(command); count > 0; --count) take_argument(text);
    if (text.starts_with('[') && command.size() > 1)
      text.remove_prefix(std::min(text.find(']'), text.size() - 1) + 1);
    if (command.size() == 1 && std::string_view("%_&#${} \\").find(command[0]) != std::string_view::npos) {
      plain += command[0] == '\\' ? ' ' : command[0];
    } else if (command.size() > 1 && symbol_of(command).empty() && hidden_arguments(command) == 0 &&
               (!text.starts_with('{') || text.starts_with("{}")) &&
               !holds_word(" hline toprule midrule bottomrule addlinespace endhead endfirsthead endfoot "
                           "endlastfoot hdashline bf bfseries centering small ",
                           command)) {
      macro = command;
    }
    plain += symbol_of(command);
  }
  plain.erase(std::unique(plain.begin(), plain.end(), [](char a, char b) { return a == ' ' && b == ' '; }),
              plain.end());
  return std::string(trim(plain).empty() ? macro : trim(plain));
}

std::vector<Sheet> latex_tables(std::string_view text, const std::string& file) {
  std::vector<Sheet> tables;
  if (text.find("\\begin{") == text.npos) return tables;
  const std::string bare = without_comments(text);
  std::string_view rest = bare;
  std::size_t line = 1;
  std::string caption;
  for (std::size_t at = 0; (at = rest.find('\\')) != rest.npos;) {
    const std::string_view before = rest;
    rest.remove_prefix(at + 1);
    const std::string_view command = take_command(rest);
    const std::string_view argument =
        command == "begin" || command == "caption" || command == "end" ? take_argument(rest) : "";
    const bool opens =
        command == "begin" && holds_word(" tabular tabular* tabularx tabulary longtable ", argument);
    for (int count = !opens                                             ? 0
                     : argument == "tabular" || argument == "longtable" ? 1
                                                                        : 2;
         count > 0; --count)
      take_argument(rest);
    line += std::count(before.data(), rest.empty() ? before.data() + before.size() : rest.data(), '\n');
    if (command == "caption") caption = plain_latex(argument);
    if (command == "end") caption.clear();
    if (!opens) continue;
    Sheet& sheet = tables.emplace_back();
    sheet.name = caption.empty() ? fmt::format("table {}", tables.size()) : std::exchange(caption, {});
    sheet.table = TabularReader(rest, line, file).read();
    const std::string_view below = rest.substr(0, kLongestNote);
    // The reader stops within the \end{tabular}.
    sheet.note = plain_latex(below.substr(std::min(below.find('}'), below.size())));
  }
  return tables;
}

}  // namespace knaplab
