#include "knaplab/problems/suites/sources.hpp"

#include <fmt/format.h>

#include <numeric>

#include "knaplab/problems/view.hpp"

namespace knaplab::suites {
namespace {

/// The competitions' rule. It is absolute, so that a function's bias does not loosen it.
constexpr double kSuiteTolerance = 1e-8;

}  // namespace

InstanceSource source_of_suites(const std::vector<std::string>& names,
                                const std::vector<config::Setting>& own) {
  using namespace config;
  InstanceSource source;
  source.settings = {
      Setting{.name = "suite",
              .type = sweep_of(word_type(names)),
              .help = "a suite of continuous functions to minimise",
              .required = true},
      Setting{"select", list_of(text_type("NAME")), "numbers of its functions, such as 3..10", "all"}};
  source.settings.insert(source.settings.end(), own.begin(), own.end());
  source.recognises = [names](const InstanceRequest& request) {
    return std::ranges::any_of(names, [&](const std::string& name) { return request.value.is(name); });
  };
  return source;
}

std::vector<std::size_t> selected_functions(const InstanceRequest& request, std::size_t functions) {
  const config::Node* select = request.item.find("select");
  std::vector<std::size_t> numbers;
  if (select == nullptr) {
    numbers.resize(functions);
    std::iota(numbers.begin(), numbers.end(), 1);
    return numbers;
  }
  for (const config::Node* choice : select->list()) {
    for (const std::string& name : expand_range(*choice)) {
      const std::size_t prefix = lowercase(name).starts_with('f') ? 1 : 0;
      const std::size_t number = parse_all<std::size_t>(name.substr(prefix)).value_or(0);
      if (number < 1 || number > functions) {
        choice->fail(fmt::format("{} has the functions 1 to {}, but not {}", lowercase(request.value.text()),
                                 functions, in_quotes(name)));
      }
      if (std::ranges::count(numbers, number) > 0) choice->fail(fmt::format("F{} is selected twice", number));
      numbers.push_back(number);
    }
  }
  return numbers;
}

void check_instance_count(const InstanceRequest& request, std::size_t count) {
  if (count > kMaxInstances)
    request.item.fail(fmt::format("a study may have {} instances at most", kMaxInstances));
}

Instance suite_instance(std::string name, const std::shared_ptr<const Problem>& problem, double optimum,
                        std::span<const double> best_position, std::string reading) {
  Instance instance{.name = std::move(name),
                    .problem = problem,
                    .optimum = optimum,
                    .optimum_proven = true,
                    .tolerance = kSuiteTolerance,
                    .data = plain_data(problem, "jade"),
                    .reading = std::move(reading),
                    .numbers = static_cast<std::int64_t>(problem->traits().dimension)};
  if (!best_position.empty())
    instance.best_coordinates = Range{std::ranges::min(best_position), std::ranges::max(best_position)};
  return instance;
}

}  // namespace knaplab::suites
