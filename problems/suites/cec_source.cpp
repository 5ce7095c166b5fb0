#include <fmt/format.h>
#include <fmt/ranges.h>

#include "knaplab/problems/suites/cec_official.hpp"
#include "knaplab/problems/suites/cec_problem.hpp"
#include "knaplab/problems/suites/sources.hpp"

namespace knaplab::suites {
namespace {

struct CecSettings {
  std::size_t dimension = 10;
  std::filesystem::path data;
  std::optional<std::uint64_t> seed;
};

struct CecOrder {
  CecCase which;
  CecSettings settings;
};

std::vector<config::Field<CecSettings>> cec_fields() {
  using namespace config;
  return {field(&CecSettings::dimension, {"dimension", sweep_of(whole_type(2, kMaxCecDimension)),
                                          "the number of coordinates, as the organisers define them"}),
          field(&CecSettings::data, {"data", text_type("PATH"),
                                     "the organisers' zip of a CEC suite, or a folder with its data files"}),
          field(&CecSettings::seed,
                {"seed", sweep_of(whole_type(0, INT64_MAX)),
                 "in place of a CEC suite's data: generates unofficial shifts and rotations"})};
}

std::string where_to_get(const CecSuite& suite) {
  return fmt::format("The data of {} is in {} at {}", suite.name, suite.archive, suite.address);
}

void check_data_or_seed(const InstanceRequest& request, const CecSuite& suite) {
  const config::Node* seed = request.item.find("seed");
  const bool has_data = request.item.find("data") != nullptr;
  if (has_data && seed != nullptr)
    seed->fail("'seed' generates data in place of 'data'; give only one of them");
  if (has_data || seed != nullptr) return;
  request.value.fail(fmt::format(
      "{} needs 'data', the organisers' zip or its folder, or else a 'seed' for unofficial functions. {}",
      suite.name, where_to_get(suite)));
}

void check_dimension(const InstanceRequest& request, const CecCase& which) {
  const std::vector<std::size_t> defined = official_dimensions(*which.suite, which.number);
  if (std::ranges::count(defined, which.dimension) > 0) return;
  std::string cause = fmt::format("{} F{} has the dimensions {}, but not {}", which.suite->name, which.number,
                                  fmt::join(defined, ", "), which.dimension);
  if (std::ranges::count(official_dimensions(*which.suite, 1), which.dimension) > 0)
    cause += "; 'select' can leave it out";
  request.item.require("dimension").fail(cause);
}

std::vector<CecOrder> cec_orders(const InstanceRequest& request) {
  const CecSuite& suite = request.value.choice(cec_suites(), "suite");
  check_data_or_seed(request, suite);
  const std::vector<std::size_t> numbers = selected_functions(request, suite.functions.size());
  const std::vector<CecSettings> sweep = read_combinations(request.item, cec_fields());
  check_instance_count(request, sweep.size() * numbers.size());
  std::vector<CecOrder> orders;
  orders.reserve(sweep.size() * numbers.size());
  for (const CecSettings& settings : sweep) {
    for (const std::size_t number : numbers) {
      orders.push_back(CecOrder{CecCase{&suite, number, settings.dimension}, settings});
      check_dimension(request, orders.back().which);
    }
  }
  return orders;
}

std::int64_t numbers_in(const CecCase& which) {
  return static_cast<std::int64_t>(which.function().parts.size() * padded(which.dimension) *
                                   (which.dimension + 1));
}

Instance cec_instance(const CecCase& which, const CecData& data, std::string name, std::string reading) {
  const Ingredient& first = which.function().parts[0].shares[0].ingredient;
  const bool is_best_at_shift = first.basic != Basic::levy || first.offset == 0;
  Instance instance = suite_instance(
      std::move(name), std::make_shared<CecProblem>(which, data), which.function().optimum,
      std::span(data.shifts).first(is_best_at_shift ? which.dimension : 0), std::move(reading));
  instance.numbers = numbers_in(which);
  instance.is_biased = true;
  return instance;
}

Instance official_instance(const CecCase& which, const DataFiles& files) {
  return cec_instance(
      which, read_official_data(files, which),
      fmt::format("{}-F{}-D{}", which.suite->name, which.number, which.dimension),
      fmt::format("function {} of CEC {}, with the organisers' data", which.number, which.suite->year));
}

Instance unofficial_instance(const CecCase& which, std::uint64_t seed) {
  return cec_instance(
      which, generate_cec_data(which, seed),
      fmt::format("unofficial{}-F{}-D{}-seed{}", which.suite->year, which.number, which.dimension, seed),
      fmt::format("a function built like number {} of CEC {}, with generated data", which.number,
                  which.suite->year));
}

std::vector<Instance> read_cec(const InstanceRequest& request) {
  const std::vector<CecOrder> orders = cec_orders(request);
  std::vector<Instance> instances;
  instances.reserve(orders.size());
  const config::Node* data = request.item.find("data");
  if (data == nullptr) {
    for (const CecOrder& order : orders)
      instances.push_back(unofficial_instance(order.which, order.settings.seed.value()));
    return instances;
  }
  try {
    const DataFiles files(orders.at(0).settings.data);
    for (const CecOrder& order : orders) instances.push_back(official_instance(order.which, files));
  } catch (const InputError& error) {
    data->fail(fmt::format("{}. {}", error.what(), where_to_get(*orders[0].which.suite)));
  }
  return instances;
}

std::int64_t cec_numbers_ahead(const InstanceRequest& request) {
  std::int64_t numbers = 0;
  for (const CecOrder& order : cec_orders(request)) numbers += numbers_in(order.which);
  return numbers;
}

}  // namespace

InstanceSource cec_source() {
  InstanceSource source = source_of_suites(names_of(cec_suites()), settings_of(cec_fields()));
  source.read = read_cec;
  source.numbers_ahead = cec_numbers_ahead;
  return source;
}

}  // namespace knaplab::suites
