#include <nlohmann/json.hpp>

#include "knaplab/tests/problems/suites/suite_checks.hpp"

namespace knaplab::testing {
namespace {

nlohmann::json suite_answer(const Sandbox& box, std::vector<std::string> arguments) {
  arguments.emplace_back("--json");
  return nlohmann::json::parse(box.output_of(arguments));
}

TEST_CASE("a suite's name stands for an instance, and its keys are flags") {
  const Sandbox box;
  box.write("cec2022/notes.txt", "A folder of that name does not hide the suite.");
  const Instance instance = instances_of("{suite: cec2022, select: 4, dimension: 2, seed: 3}").at(0);
  const auto scored =
      suite_answer(box, {"score", "cec2022", "1.5 -3", "--select", "4", "--dimension", "2", "--seed", "3"});
  CHECK(scored.at("instance") == instance.name);
  CHECK(scored.at("value") == value_on_all_targets(*instance.problem, {1.5, -3}));
  const auto noisy = suite_answer(box, {"score", "classical", "1 1", "--select", "7", "--dimension", "2"});
  CHECK(noisy.at("value") == 3);
  CHECK_HAS(noisy.at("reading").get<std::string>(), "without the noise");
  CHECK_HAS(box.knaplab({"score", "cec2022", "0", "--data", "cec2022"}).err,
            "shift_data_1.txt: the file is missing");
  CHECK_HAS(box.knaplab({"score", "K1", "0", "--seed", "1"}).err, "--seed does not apply to 'K1'");
  CHECK_HAS(box.output_of({"list", "instances"}), "\ncec2017 ");
  CHECK_HAS(box.output_of({"list", "problems"}), "suite: classical; with select, dimension, shift");
}

TEST_CASE("solve's seed is the algorithm's, and also the instance's if that has no other numbers") {
  const Sandbox box;
  const auto solved = [&](const std::string& suite) {
    return suite_answer(box, {"solve", suite, "--select", "1", "--evaluations", "200", "--seed", "2"})
        .at("instance");
  };
  CHECK(solved("cec2014") == "unofficial2014-F1-D10-seed2");
  CHECK(solved("classical") == "classical-F1-D30");
  CHECK_HAS(box.knaplab({"solve", "cec2014", "--data", "absent", "--seed", "2"}).err, "no such folder");
}

}  // namespace
}  // namespace knaplab::testing
