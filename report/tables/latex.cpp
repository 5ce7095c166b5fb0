#include <algorithm>

#include <fmt/format.h>
#include "knaplab/core/io/text.hpp"
#include "knaplab/core/io/unicode.hpp"
#include "knaplab/report/tables/escape.hpp"
#include "knaplab/report/tables/layout.hpp"
#include "knaplab/report/tables/writers.hpp"
#include "knaplab/stats/scores/own_tables.hpp"

namespace knaplab::report {
namespace {

// In characters and lines of \footnotesize, on a page with margins of 2 cm.
constexpr std::size_t kPageWidth = 112;
constexpr std::size_t kPageLines = 60;
constexpr std::size_t kWidestLatexText = 40;
/// LaTeX holds only so many floats back.
constexpr std::size_t kFloatsPerFlush = 12;

// LaTeX sets \@nodocument to \relax at \begin{document}.
constexpr std::string_view kLatexOpening =
    R"(% Compile this file alone, or \input it in a paper that loads booktabs and graphicx.
\expandafter\ifx\csname @nodocument\endcsname\relax
  \long\def\knaplabalone#1{}
\else
  \long\def\knaplabalone#1{#1}
\fi
\knaplabalone{\documentclass{article}
  \usepackage[a4paper,margin=2cm]{geometry}
  \usepackage{booktabs,graphicx}
  \begin{document}
  \raggedright}
)";

constexpr std::string_view kFigureFolder = R"(
% The figures are found beside this file. With a LaTeX from before 2020, set \knaplabfolder to its folder.
\ifdefined\knaplabfolder \edef\knaplabhere{\knaplabfolder/}\else
\ifdefined\CurrentFilePath \edef\knaplabhere{\ifx\CurrentFilePath\empty\else\CurrentFilePath/\fi}\else
\def\knaplabhere{}\fi\fi
\ifdefined\pdfsuppresswarningpagegroup \pdfsuppresswarningpagegroup=1 \fi
)";

constexpr std::string_view kFigureFloat = R"(
\edef\knaplabfigure{{\knaplabhere\detokenize{{{0}}}}}
\IfFileExists{{\knaplabfigure}}{{%
\begin{{{1}}}[!htbp]
\centering
\includegraphics[width={2},height=.75\textheight,keepaspectratio]{{\knaplabfigure}}
\caption{{{3}}}
\end{{{1}}}}}{{\PackageWarning{{knaplab}}{{The figure \knaplabfigure\space is missing}}}}
)";

std::string stacked(const std::vector<std::string>& lines, char alignment) {
  if (lines.size() == 1) return escape_latex(lines.front());
  std::string text = std::string("\\begin{tabular}[t]{@{}") + alignment + "@{}}";
  for (const std::string& line : lines) text += escape_latex(line) + "\\\\";
  return text + "\\end{tabular}";
}

/// Floats and not longtable, which fails in the two-column layout of many journals.
class LatexTable {
 public:
  LatexTable(std::ostream& out, const Table& table, const std::string& chapter, std::size_t& floats)
      : out_(out),
        table_(table),
        chapter_(chapter),
        floats_(floats),
        layout_(measure(table, kWidestLatexText)) {
    for (const std::string& note : table.notes) note_lines_ += wrap(note, kPageWidth).size();
  }

  void write() {
    const auto parts = split_columns(table_, layout_, kPageWidth, 2);
    const auto rendered = render_parts(table_, parts, std::bind_front(&LatexTable::append_row, this));
    for (std::size_t part = 0; part < parts.size(); ++part) {
      std::size_t next = 0;
      do {
        open(parts[part], next == 0 && part == 0);
        next = write_blocks(rendered[part], next);
        close();
      } while (next < table_.blocks);
    }
  }

 private:
  void open(const std::vector<std::size_t>& columns, bool first) {
    out_ << "\n\\begin{table*}[!htbp]\n\\centering\n\\caption{"
         << escape_latex(chapter_ + ": " + table_.title + std::string(first ? "" : stats::kContinued))
         << "}\n\\smallskip\\linespread{1}\\footnotesize\\setlength{\\tabcolsep}{4pt}\n"
            // It shrinks to what a smaller page leaves beside the caption and the notes.
            "\\resizebox*{!}{\\ifdim\\totalheight>.75\\textheight.75\\textheight\\else\\totalheight\\fi}{%\n"
            "\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%\n\\begin{tabular}{";
    for (const std::size_t c : columns) out_ << (table_.columns[c].numeric ? 'r' : 'l');
    out_ << "}\n\\toprule\n";
    for (std::size_t line = 0; line < layout_.front().heading.size(); ++line) {
      std::vector<std::string> cells;
      cells.reserve(columns.size());
      for (const std::size_t c : columns) cells.push_back(escape_latex(layout_[c].heading[line]));
      out_ << join(cells, " & ") << " \\\\\n";
    }
    out_ << "\\midrule\n";
  }

  /// As many blocks as a page holds. Returns the next one.
  std::size_t write_blocks(const std::vector<RenderedBlock>& blocks, std::size_t first) {
    auto lines = static_cast<double>(layout_.front().heading.size() + note_lines_);
    std::size_t b = first;
    for (; b < table_.blocks; ++b) {
      const bool spaced = blocks[b].rows > 1 && b > first;
      lines += static_cast<double>(blocks[b].lines) + (spaced ? 0.5 : 0);
      if (lines > kPageLines && b > first) break;
      out_ << (spaced ? "\\addlinespace\n" : "") << blocks[b].text;
    }
    return b;
  }

  /// Returns its height in lines.
  std::size_t append_row(std::string& text, const Row& row, const std::vector<std::size_t>& columns) const {
    std::size_t height = 1;
    for (const std::size_t c : columns) {
      std::string cell;
      if (table_.columns[c].numeric) {
        const bool negative = row[c].text.starts_with('-');
        cell = (negative ? "$-$" : "") + escape_latex(std::string_view(row[c].text).substr(negative ? 1 : 0));
      } else {
        const std::vector<std::string> lines = wrap(row[c].text, kWidestLatexText);
        height = std::max(height, lines.size());
        cell = stacked(lines, 'l');
      }
      if (c != columns.front()) text += " & ";
      text += row[c].bold ? "\\textbf{" + cell + "}" : cell;
      if (!row[c].mark.empty()) text += "\\rlap{" + escape_latex(row[c].mark) + "}";
    }
    text += " \\\\\n";
    return height;
  }

  void close() {
    out_ << "\\bottomrule\n\\end{tabular}}}\n\\par\\smallskip\\raggedright\n";
    for (const std::string& note : table_.notes) out_ << escape_latex(note) << "\\par\n";
    out_ << "\\end{table*}\n";
    if (++floats_ % kFloatsPerFlush == 0) out_ << "\\clearpage\n";
  }

  std::ostream& out_;
  const Table& table_;
  const std::string& chapter_;
  std::size_t& floats_;
  std::vector<ColumnLayout> layout_;
  std::size_t note_lines_ = 0;
};

}  // namespace

void write_latex(std::ostream& out, std::span<const Chapter> chapters,
                 std::span<const IncludedFigure> figures) {
  out << kLatexOpening;
  std::size_t floats = 0;
  for (const Chapter& chapter : chapters) {
    out << "\n\\knaplabalone{\\clearpage\\section*{" << escape_latex(chapter.title) << "}\n";
    for (const auto* paragraphs : {&chapter.introduction, &chapter.conclusions}) {
      for (const std::string& paragraph : *paragraphs) out << escape_latex(paragraph) << "\\par\\medskip\n";
    }
    out << "}\n";
    for (const Table& table : chapter.tables) LatexTable(out, table, chapter.title, floats).write();
  }
  if (!figures.empty()) out << kFigureFolder;
  for (const IncludedFigure& figure : figures) {
    // A narrow figure fills a journal's column, but not the whole line of a one-column page.
    out << fmt::format(kFigureFloat, figure.path, figure.is_wide ? "figure*" : "figure",
                       figure.is_wide ? "\\linewidth" : "\\ifdim\\linewidth>11cm 11cm\\else\\linewidth\\fi",
                       escape_latex(chapters.back().title + ": " + figure.caption));
    if (++floats % kFloatsPerFlush == 0) out << "\\clearpage\n";
  }
  out << "\n\\knaplabalone{\\end{document}}\n";
}

}  // namespace knaplab::report
