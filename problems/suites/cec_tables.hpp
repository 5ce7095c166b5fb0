#pragma once

#include <string>
#include <vector>

#include "knaplab/problems/suites/landscape.hpp"

// What the functions of the CEC competitions are made of, apart from their data.
namespace knaplab::suites {

/// A basic function as the competitions use it: of the point times `scale`, rotated, plus `offset`.
struct Ingredient {
  Basic basic = Basic::sphere;
  double scale = 1;
  double offset = 0;
};

struct Share {
  Ingredient ingredient;
  double fraction = 1;  ///< Of the coordinates, rounded up. The last share takes the rest.
};

/// Becomes a Component, with a shift, a matrix and, if it is a hybrid, a shuffle.
struct CecPart {
  std::vector<Share> shares;
  bool rotated = true;
  double sigma = 1;
  double lambda = 1;
  double bias = 0;

  bool is_hybrid() const { return shares.size() > 1; }
};

struct CecFunction {
  double optimum = 0;          ///< The bias that is added to it.
  std::vector<CecPart> parts;  ///< Several make a composition. All or none are hybrids.
  int revision = 1;            ///< See ProblemTraits::revision.

  bool is_rotated() const;
  bool is_shuffled() const { return parts.front().is_hybrid(); }
};

struct CecSuite {
  std::string name;
  int year = 0;
  std::string archive;  ///< The organisers' zip with the data, and where it is.
  std::string address;
  std::vector<CecFunction> functions;
};

const std::vector<CecSuite>& cec_suites();

/// One function of a suite, in one of its dimensions.
struct CecCase {
  const CecSuite* suite = nullptr;
  std::size_t number = 0;  ///< From 1, as in the organisers' code.
  std::size_t dimension = 0;

  const CecFunction& function() const { return suite->functions.at(number - 1); }
};

}  // namespace knaplab::suites
