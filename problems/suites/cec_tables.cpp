// The suites of the CEC competitions on single-objective optimisation within bounds. The rows are in the
// order of the organisers' code, and follow it where their reports say otherwise.
#include "knaplab/problems/suites/cec_tables.hpp"

#include <algorithm>

namespace knaplab::suites {
namespace {

// The scales shrink ±100 to each function's usual range. The offsets bring its optimum to the shift.
constexpr Ingredient kAckley{Basic::ackley};
constexpr Ingredient kBentCigar{Basic::bent_cigar};
constexpr Ingredient kDifferentPowers{Basic::different_powers};
constexpr Ingredient kDiscus{Basic::discus};
constexpr Ingredient kElliptic{Basic::elliptic};
constexpr Ingredient kGriewank{Basic::griewank, 6};
constexpr Ingredient kGriewankRosenbrock{Basic::griewank_rosenbrock, 0.05, 1};
constexpr Ingredient kHappyCat{Basic::happycat, 0.05, -1};
constexpr Ingredient kHgBat{Basic::hgbat, 0.05, -1};
constexpr Ingredient kKatsuura{Basic::katsuura, 0.05};
// Levy is not scaled, and in 2017 its optimum is where the rotated point is all ones, away from the shift.
constexpr Ingredient kLevy2017{Basic::levy, 1, -1};
constexpr Ingredient kLevy2022{Basic::levy};
constexpr Ingredient kLunacek{Basic::lunacek, 0.2};
constexpr Ingredient kRastrigin{Basic::rastrigin, 5.12 / 100};
constexpr Ingredient kRosenbrock{Basic::rosenbrock, 2.048 / 100, 1};
constexpr Ingredient kSchafferF6{Basic::expanded_schaffer_f6};
constexpr Ingredient kSchafferF7{Basic::schaffer_f7};
constexpr Ingredient kSchwefel{Basic::modified_schwefel, 10, 420.9687462275036};
constexpr Ingredient kWeierstrass{Basic::weierstrass, 0.005};
constexpr Ingredient kZakharov{Basic::zakharov};

CecPart hybrid(std::initializer_list<Share> shares) { return {.shares = shares}; }
CecPart rotated(const Ingredient& ingredient) { return {.shares = {Share{ingredient}}}; }
CecPart unrotated(const Ingredient& ingredient) { return {.shares = {Share{ingredient}}, .rotated = false}; }

CecPart blend(CecPart part, double sigma, double lambda, double bias) {
  part.sigma = sigma;
  part.lambda = lambda;
  part.bias = bias;
  return part;
}

CecFunction composition(double optimum, std::initializer_list<CecPart> parts) { return {optimum, parts}; }
CecFunction single(double optimum, const CecPart& part) { return composition(optimum, {part}); }

std::vector<CecFunction> functions_of_2014() {
  const CecPart f17 = hybrid({{kSchwefel, 0.3}, {kRastrigin, 0.3}, {kElliptic, 0.4}});
  const CecPart f18 = hybrid({{kBentCigar, 0.3}, {kHgBat, 0.3}, {kRastrigin, 0.4}});
  const CecPart f19 = hybrid({{kGriewank, 0.2}, {kWeierstrass, 0.2}, {kRosenbrock, 0.3}, {kSchafferF6, 0.3}});
  const CecPart f20 = hybrid({{kHgBat, 0.2}, {kDiscus, 0.2}, {kGriewankRosenbrock, 0.3}, {kRastrigin, 0.3}});
  const CecPart f21 =
      hybrid({{kSchafferF6, 0.1}, {kHgBat, 0.2}, {kRosenbrock, 0.2}, {kSchwefel, 0.2}, {kElliptic, 0.3}});
  const CecPart f22 = hybrid(
      {{kKatsuura, 0.1}, {kHappyCat, 0.2}, {kGriewankRosenbrock, 0.2}, {kSchwefel, 0.2}, {kAckley, 0.3}});
  return {
      single(100, rotated(kElliptic)),
      single(200, rotated(kBentCigar)),
      single(300, rotated(kDiscus)),
      single(400, rotated(kRosenbrock)),
      single(500, rotated(kAckley)),
      single(600, rotated(kWeierstrass)),
      single(700, rotated(kGriewank)),
      single(800, unrotated(kRastrigin)),
      single(900, rotated(kRastrigin)),
      single(1000, unrotated(kSchwefel)),
      single(1100, rotated(kSchwefel)),
      single(1200, rotated(kKatsuura)),
      single(1300, rotated(kHappyCat)),
      single(1400, rotated(kHgBat)),
      single(1500, rotated(kGriewankRosenbrock)),
      // The report adds 1 to the point.
      single(1600, rotated(kSchafferF6)),
      single(1700, f17),
      single(1800, f18),
      single(1900, f19),
      single(2000, f20),
      single(2100, f21),
      single(2200, f22),
      // The report leaves the second part unrotated, like the fifth.
      composition(2300, {blend(rotated(kRosenbrock), 10, 1, 0), blend(rotated(kElliptic), 20, 1e-6, 100),
                         blend(rotated(kBentCigar), 30, 1e-26, 200), blend(rotated(kDiscus), 40, 1e-6, 300),
                         blend(unrotated(kElliptic), 50, 1e-6, 400)}),
      composition(2400, {blend(unrotated(kSchwefel), 20, 1, 0), blend(rotated(kRastrigin), 20, 1, 100),
                         blend(rotated(kHgBat), 20, 1, 200)}),
      composition(2500, {blend(rotated(kSchwefel), 10, 0.25, 0), blend(rotated(kRastrigin), 30, 1, 100),
                         blend(rotated(kElliptic), 50, 1e-7, 200)}),
      composition(2600, {blend(rotated(kSchwefel), 10, 0.25, 0), blend(rotated(kHappyCat), 10, 1, 100),
                         blend(rotated(kElliptic), 10, 1e-7, 200), blend(rotated(kWeierstrass), 10, 2.5, 300),
                         blend(rotated(kGriewank), 10, 10, 400)}),
      composition(2700, {blend(rotated(kHgBat), 10, 10, 0), blend(rotated(kRastrigin), 10, 10, 100),
                         blend(rotated(kSchwefel), 10, 2.5, 200), blend(rotated(kWeierstrass), 20, 25, 300),
                         blend(rotated(kElliptic), 20, 1e-6, 400)}),
      composition(2800,
                  {blend(rotated(kGriewankRosenbrock), 10, 2.5, 0), blend(rotated(kHappyCat), 20, 10, 100),
                   blend(rotated(kSchwefel), 30, 2.5, 200), blend(rotated(kSchafferF6), 40, 0.0005, 300),
                   blend(rotated(kElliptic), 50, 1e-6, 400)}),
      composition(2900, {blend(f17, 10, 1, 0), blend(f18, 30, 1, 100), blend(f19, 50, 1, 200)}),
      composition(3000, {blend(f20, 10, 1, 0), blend(f21, 30, 1, 100), blend(f22, 50, 1, 200)}),
  };
}

std::vector<CecFunction> functions_of_2017() {
  const CecPart f15 = hybrid({{kBentCigar, 0.2}, {kHgBat, 0.2}, {kRastrigin, 0.3}, {kRosenbrock, 0.3}});
  const CecPart f16 = hybrid({{kSchafferF6, 0.2}, {kHgBat, 0.2}, {kRosenbrock, 0.3}, {kSchwefel, 0.3}});
  const CecPart f17 = hybrid(
      {{kKatsuura, 0.1}, {kAckley, 0.2}, {kGriewankRosenbrock, 0.2}, {kSchwefel, 0.2}, {kRastrigin, 0.3}});
  const CecPart f18 =
      hybrid({{kElliptic, 0.2}, {kAckley, 0.2}, {kRastrigin, 0.2}, {kHgBat, 0.2}, {kDiscus, 0.2}});
  const CecPart f19 = hybrid({{kBentCigar, 0.2},
                              {kRastrigin, 0.2},
                              {kGriewankRosenbrock, 0.2},
                              {kWeierstrass, 0.2},
                              {kSchafferF6, 0.2}});
  return {
      single(100, rotated(kBentCigar)),
      // Withdrawn by the final report, which numbers the later functions one lower.
      single(200, rotated(kDifferentPowers)),
      single(300, rotated(kZakharov)),
      single(400, rotated(kRosenbrock)),
      single(500, rotated(kRastrigin)),
      // The report has Schaffer's F6 here, rotated.
      single(600, unrotated(kSchafferF7)),
      single(700, rotated(kLunacek)),
      // The rounding that would make it non-continuous has no effect in the code.
      single(800, rotated(kRastrigin)),
      single(900, rotated(kLevy2017)),
      single(1000, rotated(kSchwefel)),
      single(1100, hybrid({{kZakharov, 0.2}, {kRosenbrock, 0.4}, {kRastrigin, 0.4}})),
      single(1200, hybrid({{kElliptic, 0.3}, {kSchwefel, 0.3}, {kBentCigar, 0.4}})),
      single(1300, hybrid({{kBentCigar, 0.3}, {kRosenbrock, 0.3}, {kLunacek, 0.4}})),
      single(1400, hybrid({{kElliptic, 0.2}, {kAckley, 0.2}, {kSchafferF7, 0.2}, {kRastrigin, 0.4}})),
      single(1500, f15),
      single(1600, f16),
      single(1700, f17),
      single(1800, f18),
      single(1900, f19),
      // The report starts with HappyCat.
      single(2000, hybrid({{kHgBat, 0.1},
                           {kKatsuura, 0.1},
                           {kAckley, 0.2},
                           {kRastrigin, 0.2},
                           {kSchwefel, 0.2},
                           {kSchafferF7, 0.2}})),
      composition(2100, {blend(rotated(kRosenbrock), 10, 1, 0), blend(rotated(kElliptic), 20, 1e-6, 100),
                         blend(rotated(kRastrigin), 30, 1, 200)}),
      composition(2200, {blend(rotated(kRastrigin), 10, 1, 0), blend(rotated(kGriewank), 20, 10, 100),
                         blend(rotated(kSchwefel), 30, 1, 200)}),
      composition(2300, {blend(rotated(kRosenbrock), 10, 1, 0), blend(rotated(kAckley), 20, 10, 100),
                         blend(rotated(kSchwefel), 30, 1, 200), blend(rotated(kRastrigin), 40, 1, 300)}),
      composition(2400, {blend(rotated(kAckley), 10, 10, 0), blend(rotated(kElliptic), 20, 1e-6, 100),
                         blend(rotated(kGriewank), 30, 10, 200), blend(rotated(kRastrigin), 40, 1, 300)}),
      composition(2500, {blend(rotated(kRastrigin), 10, 10, 0), blend(rotated(kHappyCat), 20, 1, 100),
                         blend(rotated(kAckley), 30, 10, 200), blend(rotated(kDiscus), 40, 1e-6, 300),
                         blend(rotated(kRosenbrock), 50, 1, 400)}),
      // The report has other lambdas.
      composition(2600, {blend(rotated(kSchafferF6), 10, 0.0005, 0), blend(rotated(kSchwefel), 20, 1, 100),
                         blend(rotated(kGriewank), 20, 10, 200), blend(rotated(kRosenbrock), 30, 1, 300),
                         blend(rotated(kRastrigin), 40, 10, 400)}),
      composition(2700,
                  {blend(rotated(kHgBat), 10, 10, 0), blend(rotated(kRastrigin), 20, 10, 100),
                   blend(rotated(kSchwefel), 30, 2.5, 200), blend(rotated(kBentCigar), 40, 1e-26, 300),
                   blend(rotated(kElliptic), 50, 1e-6, 400), blend(rotated(kSchafferF6), 60, 0.0005, 500)}),
      composition(2800,
                  {blend(rotated(kAckley), 10, 10, 0), blend(rotated(kGriewank), 20, 10, 100),
                   blend(rotated(kDiscus), 30, 1e-6, 200), blend(rotated(kRosenbrock), 40, 1, 300),
                   blend(rotated(kHappyCat), 50, 1, 400), blend(rotated(kSchafferF6), 60, 0.0005, 500)}),
      composition(2900, {blend(f15, 10, 1, 0), blend(f16, 30, 1, 100), blend(f17, 50, 1, 200)}),
      composition(3000, {blend(f15, 10, 1, 0), blend(f18, 30, 1, 100), blend(f19, 50, 1, 200)}),
  };
}

std::vector<CecFunction> functions_of_2022() {
  return {
      single(300, rotated(kZakharov)),
      single(400, rotated(kRosenbrock)),
      // This and the next depart from the report as F6 and F8 of 2017 do.
      single(600, unrotated(kSchafferF7)),
      single(800, rotated(kRastrigin)),
      single(900, rotated(kLevy2022)),
      single(1800, hybrid({{kBentCigar, 0.4}, {kHgBat, 0.4}, {kRastrigin, 0.2}})),
      // The report lists seven shares.
      single(2000, hybrid({{kHgBat, 0.1},
                           {kKatsuura, 0.2},
                           {kAckley, 0.2},
                           {kRastrigin, 0.2},
                           {kSchwefel, 0.1},
                           {kSchafferF7, 0.2}})),
      single(2200, hybrid({{kKatsuura, 0.3},
                           {kHappyCat, 0.2},
                           {kGriewankRosenbrock, 0.2},
                           {kSchwefel, 0.1},
                           {kAckley, 0.2}})),
      // The report has another third lambda, and leaves the second part unrotated.
      composition(2300, {blend(rotated(kRosenbrock), 10, 1, 0), blend(rotated(kElliptic), 20, 1e-6, 200),
                         blend(rotated(kBentCigar), 30, 1e-26, 300), blend(rotated(kDiscus), 40, 1e-6, 100),
                         blend(unrotated(kElliptic), 50, 1e-6, 400)}),
      composition(2400, {blend(unrotated(kSchwefel), 20, 1, 0), blend(rotated(kRastrigin), 10, 1, 200),
                         blend(rotated(kHgBat), 10, 1, 100)}),
      // The report has other lambdas.
      composition(2600, {blend(rotated(kSchafferF6), 20, 0.0005, 0), blend(rotated(kSchwefel), 20, 1, 200),
                         blend(rotated(kGriewank), 30, 10, 300), blend(rotated(kRosenbrock), 30, 1, 400),
                         blend(rotated(kRastrigin), 20, 10, 200)}),
      composition(2700,
                  {blend(rotated(kHgBat), 10, 10, 0), blend(rotated(kRastrigin), 20, 10, 300),
                   blend(rotated(kSchwefel), 30, 2.5, 500), blend(rotated(kBentCigar), 40, 1e-26, 100),
                   blend(rotated(kElliptic), 50, 1e-6, 400), blend(rotated(kSchafferF6), 60, 0.0005, 200)}),
  };
}

}  // namespace

bool CecFunction::is_rotated() const {
  return std::ranges::any_of(parts, [](const CecPart& part) { return part.rotated; });
}

const std::vector<CecSuite>& cec_suites() {
  static const std::vector<CecSuite> kSuites{
      CecSuite{"cec2014", 2014, "cec14-c-code.zip", "https://github.com/P-N-Suganthan/CEC2014",
               functions_of_2014()},
      CecSuite{"cec2017", 2017, "CEC17_fast_pow-C++.zip",
               "https://github.com/P-N-Suganthan/CEC2017-BoundContrained", functions_of_2017()},
      CecSuite{"cec2022", 2022, "CEC2022.zip", "https://github.com/P-N-Suganthan/2022-SO-BO",
               functions_of_2022()}};
  return kSuites;
}

}  // namespace knaplab::suites
