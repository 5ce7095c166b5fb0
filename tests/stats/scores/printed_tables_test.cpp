#include <doctest/doctest.h>

#include "knaplab/core/io/text.hpp"
#include "knaplab/core/io/workbook.hpp"
#include "knaplab/stats/score_table.hpp"
#include "knaplab/tests/support/samples.hpp"
#include "knaplab/tests/support/workbooks.hpp"

namespace knaplab::testing {

namespace {

std::string printed_scores(const std::string& bytes, const std::string& sheet = "", const Warn& warn = {}) {
  stats::ScoreTableOptions options;
  options.sheet = sheet;
  std::string cells;
  const std::string error = refusal([&] {
    const stats::Scores scores = stats::parse_score_table(bytes, "t", options, warn);
    cells = join(scores.instances, ",") + " x " + join(scores.algorithms, ",") + ":";
    for (const std::vector<double>& cell : scores.cells)
      cells += cell.empty() ? " none" : " " + format_number(stats::mean(cell));
  });
  return cells.empty() ? error : cells;
}

TEST_CASE("a table gives the same scores however a paper prints it") {
  for (const std::string& text : std::vector<std::string>{
           "Function,A,B\np,1.5 ± 9,-2 (9) +\nq,0.003+/-9,4 ≈\n+/-/=,1/0/1,0/1/1",
           "Function,A Mean,A Std,B Mean,B Std,Optimal value\np,1.5,9,-2,9,0\nq,3e-3,9,4,9,0\nMean "
           "rank,1,,2,,",
           "A,B,Name\n1.5,-2,p\n0.003,4,q\n1,2,Average",
           "Function,,A,B\np,Best,9,9\n,Mean,1.5,-2\n,Std,9,9\nq,Best,9,9\n,Mean,0.003,4\n,Std,9,9",
           "Text.\n\n| Function | A | B |\n|:--|--:|--:|\n| p | **1.5** (9) | −2 |\n| q | 3×10<sup>-3</sup> "
           "| *4* |\n\nMore.",
           R"(\begin{tabular}{l|*{4}{c}} \toprule % A & B \\
              \multirow{2}{*}{Function} & \multicolumn{2}{c}{\textsc{A}} & \multicolumn{2}{c}{B~\cite{b}} \\ \cmidrule(lr){2-3}
              & Mean & SD & Mean & SD \\ \midrule
              p & \cellcolor{gray!25}\textbf{1.5} & 9 & $-2$ & 9 \\[2pt]
              q & $3 \times 10^{-3}$ & 9 & $\mathbf{4}^{\dagger}$ & 9 \\ \bottomrule \end{tabular})",
           workbook_of(
               {{"empty", ""},
                {"all", sheet_data("Function,A,,B\n,Mean,SD,Mean,SD\np,1.5,9,-2,9\nq,0.003,9,4,9") +
                            "<mergeCells><mergeCell ref='B1:C1'/><mergeCell ref='D1:E1'/></mergeCells>"}})}) {
    CAPTURE(text);
    CHECK(printed_scores(text) == "p,q x A,B: 1.5 -2 0.003 4");
  }
}

TEST_CASE("a size tells instances of one name apart, and names that resemble statistics stay algorithms") {
  CHECK(printed_scores("function,dim,algorithm,error\nf,10,A,1\nf,30,A,2\nf,10,B,3\nf,30,B,4") ==
        "f dim=10,f dim=30 x A,B: 1 3 2 4");
  CHECK(printed_scores("instance,Best Fit,Worst Fit,2-opt\np,1,2,3") ==
        "p x Best Fit,Worst Fit,2-opt: 1 2 3");
  CHECK_HAS(printed_scores("instance,A acc,A f1,B acc,B loss,A loss\np,1,2,3,4,5"),
            "several kinds of number");
  CHECK_HAS(printed_scores("\n\\begin{tabular}{cc} a & {1 \\\\ \\end{tabular}"),
            "t:2: this table never ends");
}

TEST_CASE("sheets are chosen by name or number, or read as one table") {
  const std::string book =
      workbook_of({{"f1", sheet_data("run,A,B\n1,1,2\n2,3,4")}, {"f2", sheet_data("run,B,A\n1,5,6")}});
  Warnings warnings;
  CHECK(printed_scores(book, "", warnings.sink()) == "the one instance x A,B: 2 3");
  CHECK_HAS(warnings.text, "of 2 sheets, only 'f1' is read");
  CHECK(printed_scores(book, "F2") == "the one instance x B,A: 5 6");
  CHECK(printed_scores(book, "2") == printed_scores(book, "f2"));
  CHECK(printed_scores(book, "all") == "f1,f2 x A,B: 2 3 6 5");
  CHECK_HAS(printed_scores(book, "f3"), "from 1 to 2");
  CHECK_HAS(printed_scores(
                workbook_of({{"a", sheet_data("run,A,B\n1,1,2")}, {"b", sheet_data("x,y,z\n1,1,2")}}), "all"),
            "'b' has other headings");
}

TEST_CASE("a workbook's cells are what it shows, and never a number by mistake") {
  const auto with_cell = [](const std::string& cell) {
    return workbook_of({{"s",
                         "<sheetData><row r='2'><c r='B2' t='s'><v>0</v></c><c t='s'><v>1</v></c></row>"
                         "<row><c t='str'><v>p</v></c><c><v>1.234</v></c>" +
                             cell + "</row></sheetData>"}});
  };
  CHECK(Workbook(with_cell("<c><f>1+2</f><v>3</v></c>"), "t").text(0, {}) ==
        "\n\tweight\tvalue\np\t1.234e0\t3\n");
  const auto with_score = [](const std::string& cell) {
    std::string data = sheet_data("instance,A,B\np,1,2\nq,1.234,7");
    return printed_scores(workbook_of({{"s", data.replace(data.find("<c><v>7"), 15, cell)}}));
  };
  CHECK(with_score("<c><f>1+2</f><v>3</v></c>") == "p,q x A,B: 1 2 1.234 3");
  CHECK_HAS(with_score("<c><f>1+2</f></c>"), "t[s]:3: column 'B' has '=?'");
  CHECK_HAS(with_score("<c s='1'><v>45000</v></c>"), "t[s]:3: column 'B' has 'date:45000'");
  CHECK_HAS(with_score("<c t='s'><v>2</v></c>"), "the workbook is damaged");
  CHECK_HAS(with_score("<c>"), "the workbook is damaged");
}

TEST_CASE("a workbook that is cut, or unpacks to too much, is refused") {
  const std::string book = workbook_of({{"s", sheet_data("instance,A\np,1") + std::string(100'000, ' ')}});
  CHECK_HAS(printed_scores(book.substr(0, book.size() / 2)), "cut or damaged");
  CHECK(Workbook(book, "t", 200'000).text(0, {}) == "instance\tA\np\t1\n");
  CHECK_HAS(refusal([&] { Workbook(book, "t", 50'000).text(0, {}); }), "more than the limit of 50000 bytes");
}

}  // namespace

}  // namespace knaplab::testing
