#include <doctest/doctest.h>
#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <set>

#include "knaplab/core/io/text.hpp"
#include "knaplab/tests/support/samples.hpp"

namespace knaplab::testing {
namespace {

Finished run_fault(const Sandbox& box, const std::string& name) {
  return box.knaplab(
      {"run", source_dir() / "tests/fixtures/faults" / (name + ".yaml"), "--out", ".", "--quiet"});
}

std::map<std::string, Record> cells_of(const Sandbox& box, const std::string& file) {
  std::map<std::string, Record> cells;
  for (const Record& row : records_of(box.read(file)))
    cells[row.at("algorithm") + " on " + row.at("instance")] = row;
  return cells;
}

TEST_CASE("a setting that would be lost gets its line and the reason") {
  const std::tuple<std::string, int, std::vector<std::string>> cases[] = {
      {"bounds", 0, {":7:46: `bounds.low` has no effect: on a binary problem nothing enforces"}},
      {"bounds_cont", 0, {":7:5: the bounds [-4, 4] leave out the optimum of 'schwefel-10'"}},
      {"case_clobber", 0, {":8:42: 'A' is taken for the parameter 'a'"}},
      {"case_param", 2, {":6:47: the key 'A1' is given twice"}},
      {"continuous_ignored",
       0,
       {":5:12: `transfers` has no effect", ":6:47: `init`", "`binarise`", "`leader`",
        "`constraints` has no"}},
      {"late_limit", 2, {":2:13: a study may have"}},
      {"leader_ignored", 0, {":7:49: `leader` has no effect: with `keep: bits`", ":8:50: `leader`"}},
      {"mean_call", 2, {":7:50: 'mean' is not a function; by itself it is the population's mean"}},
      {"namesake", 0, {":7:25: the base 'beo' is the preset, not the entry on line 6"}},
      {"open_quote", 2, {":3:14: this quote is never closed"}},
      {"pub", 0, {"4 of the 6 values", "algorithm 'b-eo' (line 2)", "instance 'K-18' (line 4)"}},
      {"tan", 0, {}},
      {"tf_x", 2, {":7:63: 'x' cannot be used here: a transfer function sees only the proposed 'v'"}},
      {"v_twice", 0, {":7:61: this assignment to 'v' has no effect"}},
      {"wrong_place", 2, {"wrong_place.yaml:7:52: nothing in 'noops' uses the parameter 'CR'"}}};
  for (const auto& example : cases) {
    const Finished finished = run_fault(Sandbox(), std::get<0>(example));
    CHECK_MESSAGE(finished.status == std::get<1>(example), finished.err);
    for (const std::string& part : std::get<2>(example)) CHECK_HAS(finished.err, part);
    CHECK_MESSAGE(!contains(finished.err, "did you mean"), finished.err);
  }
  CHECK_HAS(Sandbox().knaplab({"solve", "K20", "--algorithm", "ea", "--population", "50"}).err,
            "--population has no effect");
}

TEST_CASE("a rule does not inherit another rule's parameter in another letter case") {
  const Sandbox box;
  run_fault(box, "inherit_p");
  auto cells = cells_of(box, "inherit_p.csv");
  CHECK(cells["derived on K20"].at("mean") == cells["plain on K20"].at("mean"));
  CHECK(cells["derivedfpa on K20"].at("mean") == cells["plainfpa on K20"].at("mean"));
}

TEST_CASE("a sweep without effect gives one column") {
  const Sandbox box;
  CHECK_HAS(run_fault(box, "twins").err, "twins.yaml:7:5: some values that 'noops' sweeps have no effect");
  CHECK(cells_of(box, "twins.csv").size() == 40);
  CHECK(cells_of(box, "twins.csv").contains("noops on K11"));
}

TEST_SUITE("many-runs") {
  TEST_CASE("runs that reach the optimum tie, in the report and in stats") {
    const Sandbox box;
    run_fault(box, "stop_ranks");
    for (const std::string study : {"stop", "nostop"}) {
      for (const Record& row : records_of(box.read(study + ".csv"))) CHECK(row.at("frk") == "1.5");
      CHECK_HAS(box.read(study + ".md"), "There is no winner");
      CHECK_HAS(box.output_of({"stats", "runs.csv", "--study", study}), "There is no winner");
    }
  }

  TEST_CASE("ERT is the same whether or not runs stop at the optimum") {
    const Sandbox box;
    run_fault(box, "ert");
    const auto stopped = cells_of(box, "stop.csv");
    for (const auto& [name, row] : cells_of(box, "nostop.csv"))
      CHECK(row.at("ert") == stopped.at(name).at("ert"));
    CHECK(std::stod(stopped.at("bwoa on sphere-30").at("ert")) == doctest::Approx(5314).epsilon(1e-4));
  }
}

TEST_CASE("stats on a runs.csv gives the verdict of the run") {
  const Sandbox box;
  run_fault(box, "minimise");
  const auto verdict = [&](const std::string& file) {
    return nlohmann::json::parse(box.output_of({"stats", file, "--json"}))["verdict"]["text"]
        .get<std::string>();
  };
  std::string page = box.read("minimise.md");
  for (std::size_t at = 0; (at = page.find("\n\n", at)) != page.npos;) page.replace(at, 2, " ");
  CHECK_HAS(page, verdict("runs.csv"));
  CHECK_HAS(verdict("runs.csv"), "qio has the best mean rank");
  CHECK(records_of(box.read("runs.csv")).at(0).at("goal") == "min");

  // As release 0.1 wrote it, without the columns from `entry` on.
  box.write("old.csv", box.run({"cut", "-d,", "-f1-13", "runs.csv"}).out);
  CHECK(verdict("old.csv") == verdict("runs.csv"));
  CHECK_HAS(box.knaplab({"stats", "old.csv"}).err, "lower ones are taken to be better");
  CHECK_HAS(box.output_of({"stats", "runs.csv", "--value", "seconds"}), "lower scores are better");
  CHECK_HAS(box.knaplab({"stats", "runs.csv", "--value", "returned_early"}).err,
            "higher values of column 'returned_early'");
}

TEST_CASE("runs.csv names each entry in one column, which stats reads") {
  const Sandbox box;
  box.output_of(
      {"run",
       box.write("a.yaml",
                 "{runs: 2, evaluations: 200, instances: K20, transfers: [TF1, TF2], algorithms: [ga, beo]}"),
       "--out", "."});
  std::set<std::string> entries;
  for (const Record& row : records_of(box.read("runs.csv")))
    entries.insert(row.at("entry") + " " + row.at("goal"));
  CHECK((entries == std::set<std::string>{"ga max", "beo TF1 max", "beo TF2 max"}));
  box.write("few.csv", box.run({"cut", "-d,", "-f4,5,7,14,15", "runs.csv"}).out);
  const auto ranks = [&](const char* file) {
    return nlohmann::json::parse(box.output_of({"stats", file, "--json"}))["mean_ranks"];
  };
  CHECK((ranks("few.csv") == ranks("runs.csv")));
  CHECK(ranks("few.csv").size() == 3);
}

}  // namespace
}  // namespace knaplab::testing
