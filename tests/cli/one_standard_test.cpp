// A result means the same in a study, in its files, and to `stats` on those files.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "knaplab/core/io/text.hpp"
#include "knaplab/experiments/store/database.hpp"
#include "knaplab/tests/support/samples.hpp"

namespace knaplab::testing {
namespace {

/// Runs the config as the study "s", into the sandbox itself.
Finished run_study(const Sandbox& box, const std::string& config) {
  Finished finished = box.knaplab({"run", box.write("s.yaml", config), "--out", ".", "--quiet"});
  REQUIRE_MESSAGE(finished.status == 0, finished.err);
  return finished;
}

nlohmann::json stats_of(const Sandbox& box, std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), {"stats", "--json"});
  return nlohmann::json::parse(box.output_of(arguments));
}

/// As a CSV that lacks those columns.
std::string without_columns(const std::string& csv, const std::vector<std::string>& columns) {
  std::vector<std::string> keys = split(csv.substr(0, csv.find('\n')), ',');
  for (const std::string& column : columns) std::erase(keys, column);
  std::string text = join(keys, ",") + "\n";
  for (const Record& row : records_of(csv)) {
    for (const std::string& key : keys) text += row.at(key) + ",";
    text.back() = '\n';
  }
  return text;
}

TEST_CASE("a run without a result has the worst value and no solution, unless the empty one is feasible") {
  const std::tuple<std::string, std::string, std::string> cases[] = {
      {"{generate: scp, rows: 60, columns: 80}", "inf", ""},
      {"{maximise: 'sqrt(sum(x) - 0.9 * n) - 100', bits: 60}", "-inf", ""},
      {"{maximise: 'sqrt(3 - sum(x))', bits: 60}", "-inf", ""},
      {"{minimise: 'sum(log(x - 19.99))', dimension: 5, range: [10, 20]}", "inf", ""},
      {"{generate: uncorrelated, items: 60, tightness: 0.02}", "0", std::string(60, '0')}};
  for (const auto& [instance, best, solution] : cases) {
    const Sandbox box;
    run_study(box,
              fmt::format("{{runs: 1, population: 5, evaluations: 10, algorithms: random, instances: [{}]}}",
                          instance));
    const Record run = records_of(box.read("runs.csv")).at(0);
    CHECK(run.at("feasible") == "0");
    CHECK(run.at("best") == best);
    CHECK(run.at("solution") == solution);
    CHECK(records_of(box.read("s.csv")).at(0).at("mean") == best);
  }
}

TEST_CASE("a run without a result that an earlier release stored as 0 counts and merges as today's") {
  const Sandbox box;
  run_study(box,
            "{runs: 2, population: 5, evaluations: 10, algorithms: random, instances: [{generate: scp, rows: "
            "60, columns: 80}]}");
  box.write("old/runs.sqlite", box.read("runs.sqlite"));
  Database(box.path() / "old/runs.sqlite", Access::write)
      .execute("UPDATE runs SET best = 0, solution = '000'");
  box.output_of({"report", "old"});
  CHECK(box.read("old/runs.csv") == box.read("runs.csv"));
  CHECK_HAS(box.knaplab({"merge", "old", ".", "--out", "both"}).err, "2 duplicates");
  Database(box.path() / "old/runs.sqlite", Access::write).execute("UPDATE runs SET feasible = 1");
  CHECK_HAS(box.knaplab({"merge", "old", ".", "--out", "other"}).err, "conflicts with another copy");
}

TEST_CASE("stats reads the direction, and runs without a result, from every table of a study") {
  const std::string common = "runs: 3\npopulation: 10\nevaluations: 200\n";
  const std::pair<std::string, std::string> cases[] = {
      {"instances: [{generate: scp, rows: 60, columns: 80, seed: 1..3}]\nalgorithms: [random, chu-beasley]",
       "lower"},
      {"instances: [{function: [sphere, ackley], dimension: 5, shift: 1}]\nalgorithms: [random, jade]",
       "lower"},
      {"instances: [{maximise: 'sqrt(sum(x) - 0.9 * n) - 100', bits: [60, 70]}]\nalgorithms: [random, {name: "
       "dense, "
       "transfer: none, keep: bits, init: {formula: '0.99'}, search: {step: v = 0.97 + 0 * x}}]",
       "higher"}};
  for (const auto& [config, better] : cases) {
    const Sandbox box;
    run_study(box, common + config);
    box.output_of({"stats", "runs.csv", "--out", "again"});
    for (const std::string file : {"runs.csv", "s.csv", "s.md", "s.tex", "tables/s/mean-sd.csv",
                                   "again/stats.csv", "again/stats.md", "again/stats.tex"}) {
      CAPTURE(file);
      const nlohmann::json read = stats_of(box, {file});
      CHECK(read["better"] == better);
      CHECK(read["mean_ranks"].size() == 2);
      for (const auto& [name, rank] : read["mean_ranks"].items())
        CHECK(rank == (name.starts_with("random") ? 2 : 1));
    }
  }
}

TEST_CASE("each of a study's own metrics is ranked in its own direction") {
  const Sandbox box;
  run_study(box,
            "{runs: 3, evaluations: 500, metrics: [mean, gap, frk], instances: K18..K20, algorithms: "
            "[random, biqio]}");
  const std::vector<std::string> readings[] = {{"s.csv", "--value", "gap"},
                                               {"s.csv", "--value", "frk"},
                                               {"s.csv", "--value", "median"},
                                               {"s.md", "--value", "FRK"},
                                               {"s.tex", "--value", "gap"}};
  for (const auto& reading : readings)
    CHECK(stats_of(box, reading)["control"].get<std::string>().starts_with("biqio"));
  CHECK_HAS(box.knaplab({"stats", "s.md", "--minimize"}).err, "--minimize overrides the table's note");

  const Sandbox medians;
  run_study(medians,
            "{runs: 3, evaluations: 200, metrics: median, instances: K19..K20, algorithms: [random, biqio]}");
  CHECK_HAS(medians.knaplab({"stats", "s.md"}).err, "the study ranks by the means, which this table lacks");
}

TEST_CASE("files without the columns of today are read with a warning, and never by their solutions") {
  const std::string header = "instance,entry,run,best,optimum,feasible,solution,goal\n";
  const auto first_of = [&](const std::string& rows) {
    const Sandbox box;
    return stats_of(box, {box.write("runs.csv", header + rows)})["control"];
  };
  CHECK(first_of("p,fails,1,0,,False,000,min\np,works,1,101,,True,101,min\n") == "works");
  CHECK(first_of("p,fails,1,0,,0,000,max\np,works,1,-99,,1,101,max\n") == "works");
  CHECK(first_of("p,overweight,1,70,,0,111,max\np,works,1,50,,1,101,max\n") == "works");

  const Sandbox box;
  box.write("near.csv", header + "p,a,1,1e-9,0,1,1,min\np,b,1,1e-20,0,1,0,min\n");
  CHECK(stats_of(box, {"near.csv"})["mean_ranks"]["a"] == 1.5);
  CHECK_HAS(box.knaplab({"stats", "near.csv"}).err, "there is no column 'tolerance'");
  box.write("odd.csv", header + "p,a,1,1,,perhaps,1,min\n");
  CHECK_HAS(box.knaplab({"stats", "odd.csv"}).err, "odd.csv:2: the column 'feasible' has 'perhaps'");

  run_study(box,
            "{runs: 2, population: 10, evaluations: 300, instances: sphere, algorithms: [random, jade]}");
  box.write("old.csv", without_columns(box.read("s.csv"), {"goal", "ranked_mean"}));
  CHECK(stats_of(box, {"old.csv"})["control"] == "jade");
  CHECK_HAS(box.knaplab({"stats", "old.csv"}).err, "there is no column 'goal'");
}

TEST_CASE("a user's wide table may state its goal, and rows that a user adds to ours are no instances") {
  const Sandbox box;
  box.write("wide.csv", "instance,n,A,B,goal\np,10,1.5,2.5,min\nq,20,3.5,4.5,min\n");
  CHECK(stats_of(box, {"wide.csv"})["mean_ranks"] == nlohmann::json{{"A", 1}, {"B", 2}});
  box.write("readme.md",
            "## Results\n\n| Instance | Optimum | A mean | A std | B mean | B std |\n|--|--|--|--|--|--|\n| "
            "p | 1 | 2 | 9 | 3 | 1 |\n\nLower values are better.\n");
  CHECK(stats_of(box, {"readme.md"})["mean_ranks"] == nlohmann::json{{"A", 1}, {"B", 2}});
  box.write("indexed.csv", ",instance,better,A,B\n0,p,lower,1,2\n1,q,lower,1,3\n");
  CHECK(stats_of(box, {"indexed.csv"})["control"] == "A");
  box.write("released.csv", "instance,A,B\np,1 ± 1,2 ± 1 +\n'+/=/−,,1/0/0\n");
  CHECK_HAS(box.knaplab({"stats", "released.csv"}).err, "does not say which direction is better");
  box.write("summed.csv", "instance,A,B,better\ntotal,1,2,lower\nq,3,4,lower\nAverage,2,3,\n");
  CHECK(stats_of(box, {"summed.csv"})["blocks"] == 2);
}

TEST_CASE("headings are quoted and guarded like cells, and stats gives the names back") {
  const Sandbox box;
  run_study(box,
            R"yaml({runs: 3, population: 10, evaluations: 40, instances: [{generate: features, samples: 40}],
                     algorithms: [{name: "(1,10)-ES", base: ga}, {name: "=1+2", base: bpso}]})yaml");
  box.output_of({"stats", "runs.csv", "--out", "again"});
  for (const std::string file : {"tables/s/mean-sd.csv", "tables/s/chosen.csv", "again/stats.csv"})
    CHECK_HAS(box.read(file), R"(,"(1,10)-ES",'=1+2)");
  for (const std::string file : {"runs.csv", "s.csv", "tables/s/mean-sd.csv", "again/stats.csv"}) {
    const nlohmann::json ranks = stats_of(box, {file})["mean_ranks"];
    CHECK_MESSAGE((ranks.size() == 2 && ranks.contains("(1,10)-ES") && ranks.contains("=1+2")), file);
  }
}

TEST_CASE("studies with different columns share one CSV without shifting them") {
  const Sandbox box;
  run_study(box, R"({runs: 1, population: 10, evaluations: 20, algorithms: ga, studies: [
      {name: a, instances: K1}, {name: b, instances: K2, metrics: [lp_gap]},
      {name: c, instances: [{generate: features, samples: 40}]}]})");
  const std::vector<Record> rows = records_of(box.output_of({"report", ".", "--format", "csv"}));
  REQUIRE(rows.size() == 3);
  for (const Record& row : rows) {
    const Record own = records_of(box.read(row.at("study") + ".csv")).at(0);
    for (const auto& field : own) CHECK_MESSAGE(row.at(field.first) == field.second, field.first);
  }
  CHECK(rows[0].at("accuracy").empty());
}

TEST_CASE("means within the tolerance also stand as they are ranked, and the tables' notes give the rule") {
  const Sandbox box;
  run_study(box,
            "{runs: 2, population: 10, evaluations: 3000, metrics: [mean], algorithms: [gwo, qio],"
            " instances: [{function: sphere, dimension: 10}]}");
  const std::vector<Record> cells = records_of(box.read("s.csv"));
  CHECK(std::stod(cells.at(0).at("mean")) > std::stod(cells.at(1).at("mean")));
  CHECK(cells.at(0).at("ranked_mean") == "0");
  const std::string page = box.read("s.md");
  CHECK_HAS(page, fmt::format("| Mean | {:.6g} |", std::stod(cells.at(0).at("mean"))));
  CHECK_HAS(page, "| Ranked mean | 0 | 0 |");
  const std::size_t second = page.find("## Mean ± standard deviation");
  for (const std::string& part : {page.substr(0, second), page.substr(second)})
    CHECK_HAS(part, "A run within the optimum's tolerance (at most 1e-08) counts as the optimum");
  for (const std::string file : {"s.md", "s.tex", "s.csv"})
    CHECK(stats_of(box, {file})["mean_ranks"]["qio"] == 1.5);
  CHECK(stats_of(box, {"s.md", "--value", "Mean"})["mean_ranks"]["qio"] == 1);
  box.write("old.csv", without_columns(box.read("s.csv"), {"ranked_mean"}));
  for (const std::string file : {"s.md", "s.csv", "old.csv"})
    CHECK_HAS(box.knaplab({"stats", file, "--value", "mean"}).err, "which tie in the study");
}

TEST_CASE("the values of a row that rank apart read apart") {
  const Sandbox box;
  run_study(
      box,
      R"yaml({runs: 5, population: 10, evaluations: 300, metrics: [mean], algorithms: [bpso, random], instances: [
      {name: small, minimise: "sum(x)/1000", bits: 20}, {name: near, minimise: "1 + sum(x)/1000", bits: 20},
      {name: tiny, minimise: "sum(x)/1e30", bits: 20}, {name: close, minimise: "500 + sum(x)/1e9", bits: 20}]})yaml");
  for (const std::string file : {"s.md", "s.tex", "tables/s/mean-sd.csv"}) {
    const nlohmann::json read = stats_of(box, {file});
    CHECK_MESSAGE(read["verdict"]["rivals"][0]["wins"] == 4, file);
  }
}

TEST_CASE("no setting yields a result outside the problem's range") {
  const Sandbox box;
  const Finished finished = run_study(box, R"yaml({runs: 3, evaluations: 600, population: 20,
    instances: [{name: box, minimise: "sum(x^2)", dimension: 3, range: [10, 20]}],
    algorithms: [jade, {name: apart, base: de, bounds: {rule: clamp, low: -6, high: 6}},
                 {name: wider, base: de, bounds: {rule: redraw, low: 0, high: 25}}, {name: free, base: de, bounds: none},
                 {name: started, base: de, bounds: none, init: {formula: "30 * rand()"}}]})yaml");
  CHECK_HAS(finished.err, "the bounds [-6, 6] lie outside the range [10, 20] of 'box'");
  CHECK_HAS(finished.err, "the `bounds` let the search leave the range [10, 20] of 'box'");
  std::map<std::string, int> results;
  for (const Record& run : records_of(box.read("runs.csv"))) {
    CHECK(std::stod(run.at("best")) >= 300);
    if (run.at("solution").empty()) continue;
    ++results[run.at("entry")];
    for (const std::string& x : split(run.at("solution"), ' '))
      CHECK((std::stod(x) >= 10 && std::stod(x) <= 20));
  }
  CHECK(results["apart"] == 0);
  for (const char* entry : {"jade", "wider", "free", "started"}) CHECK_MESSAGE(results[entry] > 0, entry);
  CHECK_HAS(box.knaplab({"score", "sphere", "101 0"}).out,
            "infeasible, since it lies outside the range [-100, 100]");
}

TEST_CASE("published values of test functions differ in the objective's units") {
  const Sandbox box;
  box.write("theirs.csv", "instance,jade\nsphere-5,1e-30\n");
  const Finished finished =
      run_study(box,
                "{runs: 2, population: 10, evaluations: 100, algorithms: jade,"
                " instances: [{function: sphere, dimension: 5}], published: theirs.csv}");
  const Record row = records_of(box.read("tables/s/published.csv")).at(0);
  CHECK(row.at("mean_difference_percent").empty());
  CHECK_HAS(finished.out, "1 of 1 means are higher and 0 lower");
  CHECK_HAS(box.read("s.md"),
            fmt::format("the largest difference is +{:.3g} (jade", std::stod(row.at("mean"))));
  CHECK(!contains(finished.out, "%"));

  const std::string tied =
      "runs: 2\npopulation: 10\nevaluations: 3000\nalgorithms: gwo\ninstances: [{function: sphere, "
      "dimension: 5}]\n";
  run_study(box, tied);
  box.write("theirs.csv", box.read("s.csv"));
  CHECK_HAS(run_study(box, tied + "published: theirs.csv").out,
            "0 of 1 means are higher and 0 lower; none differs");
}

TEST_CASE("published accuracies are compared with ours") {
  const auto config = [](const std::string& published) {
    return "{runs: 2, population: 10, evaluations: 30, algorithms: ga, published: " + published +
           ", instances: [{generate: features, samples: 60, test: 0.3, name: d}]}";
  };
  const std::tuple<std::string, std::string, std::string> cases[] = {
      {"instance,ga\nd,91.5\n", "{file: theirs.csv, measure: test_accuracy}", "test_accuracy"},
      {"instance,ga\nd,0.915\n", "{file: theirs.csv, measure: accuracy}", "accuracy"},
      {"instance,algorithm,mean,accuracy\nd,ga,0.145,91.5\n", "{file: theirs.csv, measure: accuracy}",
       "accuracy"},
      {"instance,algorithm,Accuracy (%)\nd,ga,91.5\n", "theirs.csv", "accuracy"}};
  for (const auto& [table, published, measure] : cases) {
    const Sandbox box;
    box.write("theirs.csv", table);
    run_study(box, config(published));
    const Record row = records_of(box.read("tables/s/published.csv")).at(0);
    CHECK(row.at("measure") == measure);
    CHECK(row.at("mean") == records_of(box.read("s.csv")).at(0).at(measure));
    CHECK(std::stod(row.at("published_mean")) == doctest::Approx(91.5));
    CHECK_HAS(box.read("s.md"),
              fmt::format("ccuracy % | {:.2f} |\n|  | published | 91.50 |", std::stod(row.at("mean"))));
  }
  const Sandbox box;
  box.write("theirs.csv", "instance,ga\nd,91.5\n");
  const Finished unsaid = box.knaplab({"run", box.write("s.yaml", config("theirs.csv"))});
  CHECK(unsaid.status == 2);
  CHECK_HAS(unsaid.err,
            "may be accuracies; `published: {file: ..., measure: NAME}` takes one of objective, features");
  box.write("theirs.csv", "instance,ga\nd,0.08\n");
  CHECK_HAS(run_study(box, config("theirs.csv")).err, "compared with our objective");
}

}  // namespace
}  // namespace knaplab::testing
