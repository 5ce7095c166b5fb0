#include "knaplab/problems/suites/family.hpp"

#include <fmt/format.h>

#include "knaplab/problems/suites/cec_tables.hpp"
#include "knaplab/problems/suites/sources.hpp"

namespace knaplab {
namespace {

std::vector<BuiltinInstance> builtin_suites() {
  std::vector<BuiltinInstance> builtins;
  builtins.reserve(suites::cec_suites().size() + 1);
  builtins.push_back(
      BuiltinInstance{"classical", "a suite: the 23 continuous functions of the swarm papers"});
  for (const suites::CecSuite& suite : suites::cec_suites()) {
    builtins.push_back(BuiltinInstance{
        suite.name, fmt::format("a suite: {} continuous functions, with the organisers' `data` or a `seed`",
                                suite.functions.size())});
  }
  return builtins;
}

}  // namespace

Family suites_family() {
  return {.name = "suites",
          .summary = "Suites of continuous functions, to minimise",
          .sources = {suites::classical_source(), suites::cec_source()},
          .builtins = builtin_suites};
}

}  // namespace knaplab
