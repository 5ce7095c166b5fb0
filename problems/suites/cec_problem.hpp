#pragma once

#include "knaplab/core/problem.hpp"
#include "knaplab/problems/suites/cec_data.hpp"

namespace knaplab::suites {

/// A function of a CEC suite, bias included.
class CecProblem final : public Problem {
 public:
  CecProblem(const CecCase& which, const CecData& data);

  ProblemTraits traits() const override;
  std::string numbers() const override { return numbers_; }
  Evaluation evaluate(const Candidate& candidate, const Kernels& kernels) const override;

 private:
  std::size_t dimension_;
  double optimum_;
  int revision_;
  std::string numbers_;
  std::vector<Component> components_;
};

}  // namespace knaplab::suites
