#include <fmt/format.h>
#include <iostream>

#include "knaplab/cli/commands.hpp"
#include "knaplab/cli/instance_operand.hpp"
#include "knaplab/core/io/text.hpp"
#include "knaplab/core/io/text_file.hpp"
#include "knaplab/core/space.hpp"
#include "knaplab/report/answer.hpp"

namespace knaplab::cli {

namespace {

std::string solution_text(const std::string& operand) {
  std::error_code ignored;
  const bool is_file =
      operand.find_first_not_of("01") != operand.npos && std::filesystem::exists(operand, ignored);
  return is_file ? read_text_file(operand, print_warning) : operand;
}

/// The solution as a run would give it.
std::string checked_solution(const std::string& text, const Instance& instance) {
  const std::unique_ptr<const Space> space = space_of(instance.problem->traits());
  return space->print(space->parse(text, in_quotes(instance.name)));
}

/// A function whose size is not given takes the solution's.
std::vector<Instance> sized_instances(Arguments arguments, const std::string& solution) {
  std::vector<Instance> instances = operand_instances(arguments);
  const std::string& operand = arguments.operands[0];
  if ((!names_function(operand) && !names_suite(operand)) || arguments.has("bits") ||
      arguments.has("dimension"))
    return instances;
  const std::unique_ptr<const Space> space = space_of(instances.front().problem->traits());
  if (space->dimension_of(solution) == space->dimension()) return instances;
  arguments.options["dimension"] = std::to_string(space->dimension_of(solution));
  return operand_instances(arguments);
}

int score_solution(const Arguments& arguments) {
  const std::string text = solution_text(arguments.operands[1]);
  const std::vector<Instance> instances = sized_instances(arguments, text);
  if (instances.size() > 1) {
    throw InputError(fmt::format("{} stands for {} instances, such as {}; choose one with --select",
                                 in_quotes(arguments.operands[0]), instances.size(),
                                 in_quotes(instances[0].name)));
  }
  const Answer answer{instances[0], "", checked_solution(text, instances[0])};
  if (arguments.has("json")) {
    std::cout << report::answer_json(answer) << '\n';
  } else {
    report::write_answer_text(std::cout, answer);
  }
  return 0;
}

}  // namespace

Command score_command() {
  std::vector<Option> options = instance_flags("file");
  options.push_back({"json", "", "print a line of JSON"});
  return {
      .name = "score",
      .operand = "INSTANCE SOLUTION",
      .summary =
          "Give the value of a solution, and say whether it is feasible\n"
          "INSTANCE is as for 'knaplab solve'. SOLUTION has a 0 or 1 for each item, or a number for each\n"
          "variable, or is a file of those.",
      .options = options,
      .examples = {"knaplab score K1 0111000111", "knaplab score can.yaml \"3.8 7.5 2\"",
                   "knaplab score wine.csv 1011001001101 --format features --json"},
      .execute = score_solution};
}

}  // namespace knaplab::cli
