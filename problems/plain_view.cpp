// The view of a problem that has no words of its own: its variables' values, and how each constraint fares.

#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "knaplab/core/constrained_problem.hpp"
#include "knaplab/core/io/text.hpp"
#include "knaplab/core/simd/kernels.hpp"
#include "knaplab/core/space.hpp"
#include "knaplab/problems/view.hpp"

namespace knaplab {
namespace {

void show_coordinates(SolutionView& view, const ProblemTraits& traits, const std::string& solution) {
  const std::vector<std::string> parts = split(solution, ' ');
  view.rows = parts.size();
  if (traits.variables.empty()) {
    view.headings = {has_bits(traits) ? "Bits" : "Coordinates"};
    view.row = [parts](std::size_t k) { return SolutionView::Row{parts[k]}; };
    return;
  }
  view.headings = {"Variable", "Value"};
  view.row = [parts, names = names_of(traits.variables)](std::size_t k) {
    return SolutionView::Row{names[k], parts[k]};
  };
}

std::string standing_of(double constraint) {
  if (std::isnan(constraint)) return "is not a number";
  return fmt::format("{} by {:.6g}", ConstrainedProblem::holds(constraint) ? "holds" : "fails",
                     std::abs(constraint));
}

/// Gives the objective's value. The first constraint that fails is the fault, unless there is one already.
double show_constraints(SolutionView& view, nlohmann::ordered_json& json, const ConstrainedProblem& problem,
                        const Candidate& candidate) {
  std::vector<double> values(problem.traits().constraints, std::nan(""));
  const double value = problem.value(candidate, kernels_for(SimdTarget::portable), values);
  for (std::size_t k = 0; k < values.size(); ++k) {
    const std::string name = problem.constraint_name(k);
    const bool holds = ConstrainedProblem::holds(values[k]);
    const std::string standing = standing_of(values[k]);
    view.totals.push_back(view.headings.size() == 1 ? SolutionView::Row{fmt::format("{} {}", name, standing)}
                                                    : SolutionView::Row{name, standing});
    json["constraints"].push_back({{"name", name}, {"value", values[k]}, {"holds", holds}});
    if (!holds && view.fault.empty()) view.fault = fmt::format("{} {}", in_quotes(name), standing);
  }
  return value;
}

class PlainData final : public InstanceData {
 public:
  PlainData(std::shared_ptr<const Problem> problem, std::string good_preset)
      : problem_(std::move(problem)), good_preset_(std::move(good_preset)) {}

  std::string good_preset() const override {
    if (!good_preset_.empty()) return good_preset_;
    return has_bits(problem_->traits()) ? "ga" : "jade";
  }

  SolutionView view(const std::string& solution) const override {
    const ProblemTraits traits = problem_->traits();
    const std::unique_ptr<const Space> space = space_of(traits);
    const Solution point = space->parse(solution);
    const std::string size = counted(traits.dimension, space->unit());
    SolutionView view;
    view.noun = "solution";
    view.instance_size =
        traits.has_subject_to ? size + " and " + counted(traits.constraints, "constraint") : size;
    view.solution_size = has_bits(traits) ? counted(point.bits.count(), "one") : size;
    view.spell = format_number;
    view.fault = space->why_outside(point).value_or("");
    show_coordinates(view, traits, solution);

    auto json = nlohmann::ordered_json::object();
    for (std::size_t j = 0; j < traits.variables.size(); ++j)
      json["variables"][traits.variables[j].name] = point.position[j];
    if (const auto* constrained = dynamic_cast<const ConstrainedProblem*>(problem_.get())) {
      view.value = show_constraints(view, json, *constrained, space->candidate(point));
    } else {
      const Evaluation evaluation =
          problem_->evaluate(space->candidate(point), kernels_for(SimdTarget::portable));
      view.value = evaluation.feasible ? evaluation.value : std::nan("");
    }
    view.json = json.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
    if (std::isfinite(view.value)) return view;
    view.value = std::nan("");
    if (view.fault.empty()) view.fault = "its value is not a finite number";
    return view;
  }

 private:
  std::shared_ptr<const Problem> problem_;
  std::string good_preset_;
};

}  // namespace

std::shared_ptr<const InstanceData> plain_data(std::shared_ptr<const Problem> problem,
                                               std::string good_preset) {
  return std::make_shared<PlainData>(std::move(problem), std::move(good_preset));
}

}  // namespace knaplab
