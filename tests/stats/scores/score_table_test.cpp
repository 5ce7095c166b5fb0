#include <doctest/doctest.h>

#include "knaplab/core/io/text.hpp"
#include "knaplab/stats/score_table.hpp"
#include "knaplab/tests/support/samples.hpp"

namespace knaplab::testing {
namespace {

std::string scores_as_read(const std::string& text, const stats::ScoreTableOptions& options = {},
                           const Warn& warn = {}) {
  std::string cells;
  const std::string error = refusal([&] {
    const stats::Scores scores = stats::parse_score_table(text, "t", options, warn);
    cells = join(scores.instances, ",") + " x " + join(scores.algorithms, ",") + ":";
    for (const std::vector<double>& cell : scores.cells)
      cells += cell.empty() ? " none" : " " + format_number(stats::mean(cell));
  });
  return cells.empty() ? error : cells;
}

TEST_CASE("wide and long tables give the same scores") {
  for (const std::string text :
       {"dataset,A,B\nwine,1.5,2\niris,3,4", "Results\n\n;A;B\nwine;1,5;2\niris;3;4\nAverage rank;2;1",
        "Problem\tn\tA\tB\tOptimum\nwine\t9\t1.5\t2\t5\niris\t9\t3\t4\t5",
        "algorithm,wine,iris\nA,1.5,3\nB,2,4", ",instance,A,B\n0,wine,1.5,2\n1,iris,3,4",
        "instance,run,A,B\nwine,1,1,2\nwine,2,2,2\niris,1,3,4",
        "classifier_name,dataset_name,accuracy\nA,wine,1.5\nB,wine,2\nB,iris,4\nA,iris,3",
        "Run,Seconds,Best,Instance,Algorithm\n1,9,1,wine,A\n2,9,2,wine,A\n1,9,2,wine,B\n1,9,3,iris,A\n1,9,4,"
        "iris,B"}) {
    CAPTURE(text);
    CHECK(scores_as_read(text) == "wine,iris x A,B: 1.5 2 3 4");
  }
  CHECK(scores_as_read("instance,1,2opt\n7,1,2\n8,3,4") == "7,8 x 1,2opt: 1 2 3 4");
}

TEST_CASE("missing scores are named") {
  for (const char* text : {"instance,A,B\np,1,n/a\nq,3,4", "instance,algorithm,score\np,A,1\nq,A,3\nq,B,4"}) {
    Warnings warnings;
    CHECK(scores_as_read(text, {}, warnings.sink()) == "p,q x A,B: 1 none 3 4");
    CHECK_HAS(warnings.text, "the score of 'B' on 'p' is missing");
  }
}

TEST_CASE("an unclear table of scores is refused with the remedy") {
  CHECK_HAS(scores_as_read("instance,A,B\np,1,2\nq,3,4..5"), "t:3: column 'B' has '4..5'");
  CHECK_HAS(scores_as_read("instance,A,A\np,1,2"), "column 3 needs a heading of its own");
  CHECK_HAS(scores_as_read("A,B\nA,B"), "expected a header");
  CHECK_HAS(scores_as_read("1,2\n3,4"), "expected a header");
  CHECK_HAS(scores_as_read("instance,algorithm,x,y\np,A,1,2"), "choose with --value");
  CHECK(scores_as_read("instance,algorithm,x,y\np,A,1,2", {.value = "y"}) == "p x A: 2");
  CHECK_HAS(scores_as_read("instance,algorithm,run,best\np,A,1,2\np,A,1,3"),
            "t:3: run '1' of 'A' on 'p' is already on line 2");
  CHECK_HAS(scores_as_read("study,instance,algorithm,best\ns,p,A,1\nt,p,A,3"), "choose one with --study");
}

}  // namespace
}  // namespace knaplab::testing
