#include <numeric>

#include "knaplab/core/hash.hpp"
#include "knaplab/problems/suites/cec_official.hpp"
#include "knaplab/problems/suites/cec_problem.hpp"
#include "knaplab/tests/problems/suites/plain_functions.hpp"
#include "knaplab/tests/problems/suites/suite_checks.hpp"

namespace knaplab::testing {
namespace {

using suites::Basic;
using suites::CecCase;
using suites::CecData;
using suites::CecPart;
using suites::CecProblem;
using suites::CecSuite;

Coordinates slice_of(const Coordinates& all, std::size_t start, std::size_t size) {
  const auto part = std::span(all).subspan(start, size);
  return {part.begin(), part.end()};
}

/// One part's share of the data.
struct PartData {
  PartData(const CecData& data, std::size_t part, std::size_t n) : shift(slice_of(data.shifts, part * n, n)) {
    if (!data.matrices.empty()) matrix = slice_of(data.matrices, part * n * n, n * n);
    if (!data.shuffles.empty()) shuffle = slice_of(data.shuffles, part * n, n);
  }

  Coordinates shifted(Coordinates x) const {
    for (std::size_t j = 0; j < x.size(); ++j) x[j] -= shift[j];
    return x;
  }
  Coordinates scaled(Coordinates x, const suites::Ingredient& ingredient) const {
    for (std::size_t j = 0; j < x.size(); ++j)
      x[j] *= ingredient.basic == Basic::lunacek && shift[j] < 0 ? -ingredient.scale : ingredient.scale;
    return x;
  }
  Coordinates rotated(const Coordinates& x) const {
    Coordinates z(x.size());
    for (std::size_t i = 0; i < x.size(); ++i)
      z[i] = std::inner_product(x.begin(), x.end(), &matrix[i * x.size()], 0.0);
    return z;
  }

  Coordinates shift;
  Coordinates matrix;
  Coordinates shuffle;
};

double plain_basic(const suites::Ingredient& ingredient, Coordinates z) {
  for (double& coordinate : z) coordinate += ingredient.offset;
  return plain::functions().at(ingredient.basic)(z);
}

double plain_hybrid(const CecPart& part, const PartData& data, const Coordinates& x) {
  const Coordinates z = data.rotated(data.shifted(x));
  Coordinates shuffled(z.size());
  for (std::size_t j = 0; j < z.size(); ++j) shuffled[j] = z[static_cast<std::size_t>(data.shuffle[j]) - 1];
  double sum = 0;
  std::size_t used = 0;
  for (const suites::Share& share : part.shares) {
    const auto wanted = static_cast<std::size_t>(std::ceil(share.fraction * plain::size_of(z)));
    const std::size_t size = &share == &part.shares.back() ? z.size() - used : wanted;
    const Coordinates piece =
        slice_of(shuffled, share.ingredient.basic == Basic::schaffer_f7 ? 0 : used, size);
    sum += plain_basic(share.ingredient, data.scaled(piece, share.ingredient));
    used += size;
  }
  return sum;
}

double plain_part(const CecPart& part, const PartData& data, const Coordinates& x) {
  if (part.is_hybrid()) return plain_hybrid(part, data, x);
  const suites::Ingredient& ingredient = part.shares[0].ingredient;
  const Coordinates y = data.scaled(data.shifted(x), ingredient);
  const Coordinates z = part.rotated ? data.rotated(y) : y;
  return ingredient.basic == Basic::lunacek ? plain::lunacek_of(y, z) : plain_basic(ingredient, z);
}

double plain_cec(const suites::CecFunction& function, const CecData& data, const Coordinates& x) {
  if (function.parts.size() == 1)
    return plain_part(function.parts[0], {data, 0, x.size()}, x) + function.optimum;
  Coordinates weights(function.parts.size());
  Coordinates values(function.parts.size());
  for (std::size_t k = 0; k < weights.size(); ++k) {
    const CecPart& part = function.parts[k];
    const PartData own(data, k, x.size());
    const double squares = plain::sphere(own.shifted(x));
    weights[k] = std::exp(-squares / (2 * plain::size_of(x) * part.sigma * part.sigma)) / std::sqrt(squares);
    values[k] = part.lambda * plain_part(part, own, x) + part.bias;
  }
  if (plain::total(weights) == 0) weights.assign(weights.size(), 1);
  return std::inner_product(weights.begin(), weights.end(), values.begin(), 0.0) / plain::total(weights) +
         function.optimum;
}

/// Every function of every suite, in those of the `dimensions` that it has.
std::vector<CecCase> cec_cases(const std::vector<std::size_t>& dimensions) {
  std::vector<CecCase> cases;
  for (const CecSuite& suite : suites::cec_suites()) {
    for (std::size_t number = 1; number <= suite.functions.size(); ++number) {
      for (const std::size_t dimension : official_dimensions(suite, number)) {
        if (std::ranges::count(dimensions, dimension) > 0) cases.push_back({&suite, number, dimension});
      }
    }
  }
  return cases;
}

std::string label_of(const CecCase& which) {
  return fmt::format("{} F{} D{}", which.suite->name, which.number, which.dimension);
}

TEST_CASE("each CEC function agrees with plain loops, and has the same bits on every target") {
  Random random(1);
  const std::vector<CecCase> cases = cec_cases({2, 10, 20, 30, 50, 100});
  CHECK(cases.size() == 362);
  for (const CecCase& which : cases) {
    INFO(label_of(which));
    const CecData data = generate_cec_data(which, 7);
    const CecProblem problem(which, data);
    const Coordinates origin(which.dimension);
    const Coordinates shift = slice_of(data.shifts, 0, which.dimension);
    for (const Coordinates& x :
         {drawn_near(random, origin, 100), drawn_near(random, shift, 3), drawn_near(random, shift, 0.01)})
      check_agreement(value_on_all_targets(problem, x), plain_cec(which.function(), data, x));
  }
}

TEST_CASE("a CEC function has its bias at its optimum") {
  for (const CecCase& which : cec_cases({2, 10, 30})) {
    INFO(label_of(which));
    const CecData data = generate_cec_data(which, 1);
    const std::size_t n = which.dimension;
    const CecProblem problem(which, data);
    Coordinates best = slice_of(data.shifts, 0, n);
    if (which.suite->year == 2017 && which.number == 9) {
      CHECK(value_on_all_targets(problem, best) > 900.1);
      // The transpose undoes the rotation, so this point is rotated to all ones.
      for (std::size_t k = 0; k < n * n; ++k) best[k % n] += data.matrices[k];
    }
    CHECK(std::abs(value_on_all_targets(problem, best) - which.function().optimum) < 1e-10);
  }
}

TEST_CASE("a composition has a value on, next to and far from its shifts") {
  const CecCase which{&suites::cec_suites().front(), 23, 10};
  CecData data = generate_cec_data(which, 1);
  std::fill_n(data.shifts.begin() + 20, 10, 0.0);  // As in the organisers' data.
  const CecProblem problem(which, data);
  CHECK(value_on_all_targets(problem, Coordinates(10, 0.0)) == 2500);
  CHECK(value_on_all_targets(problem, Coordinates(10, 1e-160)) == 2500);
  const Coordinates far(10, 1e4);  // Every weight underflows.
  check_agreement(value_on_all_targets(problem, far), plain_cec(which.function(), data, far));
}

TEST_CASE("generated data has shifts within 80, orthogonal matrices and shuffles, and never changes") {
  const CecCase which{&suites::cec_suites().front(), 30, 30};
  const CecData data = generate_cec_data(which, 1);
  CHECK(plain::schwefel_2_21(data.shifts) < 80);
  Coordinates ordered(30);
  std::iota(ordered.begin(), ordered.end(), 1);
  for (std::size_t part = 0; part < 3; ++part) {
    const PartData own(data, part, 30);
    CHECK((std::ranges::is_permutation(own.shuffle, ordered) && own.shuffle != ordered));
    for (std::size_t row = 0; row < 30; ++row) {
      Coordinates products = own.rotated(slice_of(own.matrix, 30 * row, 30));
      products[row] -= 1;
      CHECK(plain::schwefel_2_21(products) < 1e-14);
    }
  }
  CHECK(CecProblem(which, data).numbers() ==
        "function 30 of CEC 2014 in 30 dimensions with the data 7b06af5df48386b705a84ade124e4ef5");
  CHECK(CecProblem(which, generate_cec_data(which, 2)).numbers() != CecProblem(which, data).numbers());
}

// Stored runs hold these bits. A correction that changes them raises the function's `revision`.
TEST_CASE("the CEC functions keep their last bits") {
  Random random(1);
  std::string values;
  for (const CecCase& which : cec_cases({10})) {
    const CecProblem problem(which, generate_cec_data(which, 1));
    values += format_number(value_on_all_targets(problem, drawn_near(random, Coordinates(10), 100))) + " ";
  }
  CHECK(digest(values) == "b0fc5f6fabc1deb783671c651123269c");
}

TEST_CASE("a seed gives unofficial names, and the optimum with an absolute tolerance") {
  CHECK(names_of_item("{suite: CEC2017, select: [F5, 1..2], dimension: [10, 30], seed: 4}") ==
        std::vector<std::string>{"unofficial2017-F5-D10-seed4", "unofficial2017-F1-D10-seed4",
                                 "unofficial2017-F2-D10-seed4", "unofficial2017-F5-D30-seed4",
                                 "unofficial2017-F1-D30-seed4", "unofficial2017-F2-D30-seed4"});
  const std::vector<Instance> all = instances_of("{suite: [cec2014, cec2017, cec2022], seed: 1}");
  REQUIRE(all.size() == 72);
  CHECK(all[29].optimum == 3000);
  CHECK(all[71].optimum == 2700);
  for (const Instance& instance : all) {
    CHECK(tolerance_of(instance) == 1e-8);
    CHECK(instance.best_coordinates.has_value() == (instance.name != "unofficial2017-F9-D10-seed1"));
  }
}

TEST_CASE("what a CEC suite does not have is refused") {
  const std::map<std::string, std::string> causes{
      {"cec2014", "needs 'data', the organisers' zip or its folder, or else a 'seed'"},
      {"{suite: cec2022}", "CEC2022.zip at https://github.com/P-N-Suganthan/2022-SO-BO"},
      {"{suite: cec2014, seed: 1, data: here}", "give only one of them"},
      {"{suite: cec2014, seed: 1, shift: 1}", "unknown key 'shift'"},
      {"{suite: cec2014, seed: 1, dimension: 2}",
       "F17 has the dimensions 10, 20, 30, 50, 100, but not 2; 'select'"},
      {"{suite: cec2017, seed: 1, dimension: 20}", "F11 has the dimensions 10, 30, 50, 100, but not 20"},
      {"{suite: cec2022, seed: 1, dimension: 30}", "F1 has the dimensions 2, 10, 20, but not 30"},
      {"{suite: cec2022, seed: 1, select: 12..13}", "cec2022 has the functions 1 to 12, but not '13'"},
      {"{suite: cec2022, seed: 1, select: 0}", "but not '0'"},
      {"{suite: cec2022, seed: 1, select: [1..3, F2]}", "F2 is selected twice"},
      {"{suite: cec2014, seed: 1..10000}", "100000 instances at most"},
      {"{suite: cec2014, seed: 1..1000, dimension: 100}", "numbers in all at most"},
      {"{suite: cec2071, seed: 1}", "unknown suite 'cec2071'"}};
  for (const auto& [item, cause] : causes) CHECK_HAS(refusal_of_item(item), cause);
}

TEST_CASE("the CEC suites give the values of the organisers' code" * needs("public-data")) {
  std::map<std::string, Instance> by_name;
  for (const CecSuite& suite : suites::cec_suites()) {
    const std::string item =
        fmt::format("{{suite: {}, dimension: [10, {}], data: '{}'}}", suite.name,
                    suite.year == 2022 ? 20 : 30, (public_data() / "suites" / suite.name).string());
    for (const Instance& instance : instances_of(item)) by_name[instance.name] = instance;
  }
  const std::vector<Record> records = suite_records("cec_values.csv");
  CHECK(records.size() == 4 * by_name.size());
  for (const Record& record : records) {
    const std::string name =
        record.at("suite") + "-F" + record.at("function") + "-D" + record.at("dimension");
    INFO(name);
    check_agreement(value_on_all_targets(*by_name.at(name).problem, coordinates_in(record.at("x"))),
                    coordinates_in(record.at("value")).at(0));
  }
  for (const Record& part : suite_records("cec_parts.csv")) {
    CHECK(by_name.at(part.at("suite") + "-F" + part.at("function") + "-D10").optimum ==
          coordinates_in(part.at("optimum")).at(0));
  }
}

}  // namespace
}  // namespace knaplab::testing
