#include "knaplab/problems/functions/family.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "knaplab/problems/functions/test_functions.hpp"
#include "knaplab/problems/view.hpp"

namespace knaplab {
namespace {

struct FunctionSettings {
  std::int64_t dimension = 30;
  std::optional<std::uint64_t> shift;
};

std::vector<config::Field<FunctionSettings>> function_fields(std::int64_t least_dimension) {
  using namespace config;
  return {
      field(&FunctionSettings::dimension,
            {"dimension", sweep_of(whole_type(least_dimension, kMaxDimension)), "the number of coordinates"}),
      field(&FunctionSettings::shift, {"shift", sweep_of(whole_type(0, INT64_MAX)),
                                       "a seed that moves the optimum away from its usual place"})};
}

const TestFunction& requested_function(const InstanceRequest& request) {
  const auto functions = test_functions();
  return request.value.choice(functions, "function");
}

std::vector<FunctionSettings> function_settings(const InstanceRequest& request) {
  const auto least = static_cast<std::int64_t>(requested_function(request).least_dimension);
  return read_combinations(request.item, function_fields(least));
}

Instance function_instance(const TestFunction& function, const FunctionSettings& settings) {
  const auto problem = std::make_shared<ContinuousProblem>(function, settings.dimension, settings.shift);
  const std::vector<double> best = problem->best_position();
  const auto [least, greatest] = std::minmax_element(best.begin(), best.end());
  return {.name = fmt::format("{}-{}{}", function.name, settings.dimension,
                              settings.shift ? fmt::format("-shift{}", *settings.shift) : ""),
          .problem = problem,
          .optimum = problem->optimum(),
          .optimum_proven = true,
          .tolerance = continuous_tolerance(problem->optimum()),
          .best_coordinates = Range{*least, *greatest},
          .data = plain_data(problem),
          .reading = "a test function",
          .numbers = settings.dimension};
}

InstanceSource function_source() {
  using namespace config;
  InstanceSource source{.settings = settings_of(function_fields(1)),
                        .recognises =
                            [](const InstanceRequest& request) {
                              const auto functions = test_functions();
                              return find_named(functions, request.value.text()) != nullptr;
                            },
                        .read =
                            [](const InstanceRequest& request) {
                              std::vector<Instance> instances;
                              for (const FunctionSettings& settings : function_settings(request)) {
                                instances.push_back(function_instance(requested_function(request), settings));
                              }
                              return instances;
                            },
                        .numbers_ahead =
                            [](const InstanceRequest& request) {
                              std::int64_t numbers = 0;
                              for (const FunctionSettings& settings : function_settings(request))
                                numbers += settings.dimension;
                              return numbers;
                            }};
  source.settings.insert(source.settings.begin(), {.name = "function",
                                                   .type = sweep_of(word_type(names_of(test_functions()))),
                                                   .help = "a continuous function to minimise",
                                                   .required = true});
  return source;
}

std::vector<BuiltinInstance> builtin_functions() {
  std::vector<BuiltinInstance> builtins;
  for (const TestFunction& function : test_functions()) {
    builtins.push_back({std::string(function.name),
                        fmt::format("continuous, any dimension, to minimise within ±{}", function.bound)});
  }
  return builtins;
}

}  // namespace

Family functions_family() {
  return {.name = "functions",
          .summary = "Continuous test functions, to minimise",
          .sources = {function_source()},
          .builtins = builtin_functions};
}

}  // namespace knaplab
