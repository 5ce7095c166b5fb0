// Small files that stand for huge structures. Each once took gigabytes.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include "knaplab/tests/support/samples.hpp"
#include "knaplab/tests/support/workbooks.hpp"

namespace knaplab::testing {
namespace {

std::string times_over(std::size_t count, std::string_view text) {
  std::string all;
  while (count-- > 0) all += text;
  return all;
}

Finished in_little_memory(const Sandbox& box, std::vector<std::string> arguments) {
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)  // They reserve terabytes.
  return box.knaplab(std::move(arguments));
#else
  arguments.insert(arguments.begin(), {"sh", "-c", R"(ulimit -d 200000 && exec "$0" "$@")", program_path()});
  return box.run(arguments);
#endif
}

void check_small_refusal(const Sandbox& box, const std::vector<std::string>& arguments,
                         const std::string& cause) {
  const Finished finished = in_little_memory(box, arguments);
  CHECK(finished.status == 2);
  CHECK_HAS(finished.err, cause);
}

TEST_CASE("a config that nests without end is refused in little memory, also if it is included") {
  const Sandbox box;
  box.write("outer.yaml", "{include: deep.yaml, instances: K1, algorithms: ga}");
  for (const std::string opening : {"[", "{", "- ", "? ", "{\"a\":", "[ # ]\n", "[\"]\","}) {
    CAPTURE(opening);
    box.write("deep.yaml", times_over(2'000'000 / opening.size(), opening));
    check_small_refusal(box, {"run", "deep.yaml"}, "may nest 32 levels deep at most");
  }
  box.write("deep.yaml", std::string(1'000'000, '[') + std::string(1'000'000, ']'));
  check_small_refusal(box, {"run", "outer.yaml"}, "deep.yaml:1:17: a config may nest 32 levels");
}

TEST_CASE("brackets in a config's texts and comments are not nesting") {
  const std::string brackets(5000, '[');
  const Plan plan =
      experiment_of(
          fmt::format("# {0}\ninstances: K1\nalgorithms: ga\ncaveat: '{0}'\ndescription: |\n  {0}\n",
                      brackets))
          .plan;
  CHECK(plan.studies.at(0).caveat == brackets);
  CHECK_HAS(plan.studies.at(0).description, brackets);
}

TEST_CASE("a long text is not multiplied by its aliases, or by the values under it") {
  const Sandbox box;
  const std::string text(500'000, 'x');
  std::string studies;
  for (int k = 0; k < 900; ++k) studies += fmt::format("  - {{name: s{}, description: *long}}\n", k);
  box.write("a.yaml", "instances: K1\nalgorithms: ga\ndescription: &long " + text + "\nstudies:\n" + studies);
  check_small_refusal(box, {"run", "a.yaml"},
                      "a.yaml:5:3: a config may have 100000000 bytes of text at most");
  box.write("a.yaml", "? " + text + "\n: [" + times_over(2000, "1,") + "1]");
  check_small_refusal(box, {"run", "a.yaml"}, "a.yaml:1:3: unknown key");
}

constexpr std::size_t kManyRows = 10'000;
constexpr std::size_t kManyColumns = 2000;

TEST_CASE("empty headings over nothing change no result, and take no memory") {
  const Sandbox box;
  const std::string rows = times_over(kManyRows / 2, "3,1\n4,2\n");
  const auto answer = [&](const std::string& table, std::vector<std::string> command) {
    command.insert(command.end(), {box.write("table", table), "--json"});
    const Finished finished = in_little_memory(box, command);
    CHECK_MESSAGE(finished.status == 0, finished.err);
    return finished.out;
  };
  const std::string idle(kManyColumns, ',');
  const std::string ranks = answer("a,b\n" + rows, {"stats"});
  CHECK(answer("a,b" + idle + "\n" + rows, {"stats"}) == ranks);
  CHECK(answer("|a|b" + std::string(kManyColumns, '|') + "\n|-|-|\n" +
                   times_over(kManyRows / 2, "|3|1|\n|4|2|\n"),
               {"stats"}) == ranks);
  CHECK(answer("\\begin{tabular}{l}a&b" + std::string(kManyColumns, '&') + "\\\\\n" +
                   times_over(kManyRows / 2, "3&1\\\\\n4&2\\\\\n") + "\\end{tabular}",
               {"stats"}) == ranks);
  CHECK_HAS(answer("profit,weight" + idle + "\n" + rows, {"solve", "--capacity", "5"}), R"("value":15,)");
  CHECK_HAS(answer("f,class" + idle + "\n" + rows, {"solve", "--format", "features", "--algorithm", "rls",
                                                    "--evaluations", "20", "--validation", "holdout:0.01"}),
            "2 classes from column 'class'");
}

TEST_CASE("a table that is nearly all padding is refused with the line that widens it") {
  const Sandbox box;
  const std::string rows = times_over(kManyRows, "3,1\n");
  const std::string csv = "profit,weight" + std::string(kManyColumns, ',') + "note\n" + rows;
  box.write("a.csv", csv);
  box.write("a.yaml", "{instances: K1, algorithms: ga, published: a.csv}");
  const std::string cause = ":1: this line makes the table 2002 columns wide";
  check_small_refusal(box, {"stats", "a.csv"}, "a.csv" + cause);
  check_small_refusal(box, {"solve", "a.csv", "--capacity", "5"}, "a.csv" + cause);
  check_small_refusal(box, {"solve", "a.csv", "--format", "features"}, "a.csv" + cause);
  check_small_refusal(box, {"run", "a.yaml"}, "a.csv" + cause);

  std::string keys;
  for (std::size_t k = 0; k < kManyColumns; ++k) keys += fmt::format(R"(,"k{}":1)", k);
  box.write("a.json", R"([{"profit":3,"weight":1)" + keys + "}" +
                          times_over(kManyRows, R"(,{"profit":3,"weight":1})") + "]");
  check_small_refusal(box, {"solve", "a.json", "--capacity", "5"}, "a.json" + cause);

  const std::string cells = times_over(kManyRows, "<row><c><v>3</v></c><c><v>1</v></c></row>");
  const SheetXml sparse{"sparse",
                        R"(<sheetData><row><c r="BXZ1"><v>1</v></c></row>)" + cells + "</sheetData>"};
  box.write("a.xlsx", workbook_of({{"sound", sheet_data("instance,a,b\nf,1,2\ng,2,3")}, sparse}));
  check_small_refusal(box, {"stats", "a.xlsx", "--sheet", "sparse"}, "a.xlsx" + cause);
  CHECK(in_little_memory(box, {"stats", "a.xlsx"}).status == 0);
}

TEST_CASE("merged cells that would dwarf their table are refused") {
  const Sandbox box;
  const std::string cell = "1&\\multicolumn{1000}{c}{" + std::string(200, '2') + "}\\\\\n";
  box.write("a.tex", "\\begin{tabular}{l}a&b\\\\\n" + times_over(2000, cell) + "\\end{tabular}");
  check_small_refusal(box, {"stats", "a.tex"}, "merged cells make the table over 32 times as large");
  box.write("a.xlsx", workbook_of({{"a", sheet_data("a,b\n1,2") +
                                             R"(<mergeCells><mergeCell ref="B2:ZZ90000"/></mergeCells>)"}}));
  check_small_refusal(box, {"stats", "a.xlsx"}, "a.xlsx:2: merged cells");
}

}  // namespace
}  // namespace knaplab::testing
