#include "knaplab/algorithms/formula/objective.hpp"

#include <fmt/format.h>

#include "knaplab/algorithms/formula/machine.hpp"
#include "knaplab/algorithms/formula/mistake.hpp"
#include "knaplab/algorithms/formula/names.hpp"
#include "knaplab/algorithms/formula/tokens.hpp"
#include "knaplab/core/space.hpp"

namespace knaplab::formula {

namespace {

Program compile_objective(std::string_view text) {
  Graph graph;
  Declarations declared;
  Scope scope = scope_for(Sight::sizes, graph, {}, declared);
  scope.erase("population");
  for (auto& [name, message] : declared.absent)
    message = "'" + name + "' cannot be used here: an objective sees x, j and n";
  scope["x"] = {graph.input(Input::v)};
  scope["j"] = {graph.input(Input::j)};
  const NodeId value = parse(text, Shape::expression, graph, scope, declared).value;
  if (graph[value].vector)
    throw Mistake(0, "an objective is one number, but this has one per coordinate; sum(...) adds them");
  for (const Node& node : graph.nodes()) {
    if (is_random(node.op) || operation_of(node.op).needs == Needs::items)
      throw Mistake(
          0, "an objective has no items and draws no random numbers, since a solution must have one value");
  }
  if (!scope.at("x").read) throw Mistake(0, "the objective does not depend on x");
  return finish_program(graph, {value}, scope, {});
}

/// What one thread needs to compute one objective.
struct ObjectiveMachine {
  ObjectiveMachine(const std::shared_ptr<const Program>& program, std::size_t dimension,
                   const Kernels& kernels)
      : search{.random = RandomStream(0, kernels),
               .simd = kernels.target,
               .kernels = kernels,
               .dimension = dimension,
               .budget = 1},
        machine(program, search),
        x(search.new_vector()) {
    for (const NodeId id : program->inputs) {
      if (program->nodes[id].input == Input::v) machine.bind(id, {x.data()});
    }
  }

  Search search;
  Machine machine;
  Vector x;
};

class FormulaProblem final : public Problem {
 public:
  FormulaProblem(std::string_view text, ProblemTraits traits)
      : program_(std::make_shared<const Program>(compile_objective(text))), traits_(traits) {
    traits_.is_users_own = true;
    for (const auto& [function, revision] : program_->revisions) traits_.revision += revision - 1;
    for (const Token& token : tokenise(text)) {
      if (token.kind != Token::Kind::line_end) words_.append(" ").append(token.text);
    }
  }

  ProblemTraits traits() const override { return traits_; }

  std::string numbers() const override {
    return fmt::format("{} on {}:{}", traits_.goal == Goal::minimise ? "minimise" : "maximise",
                       space_numbers(traits_, "coordinates"), words_);
  }

  Evaluation evaluate(const Candidate& candidate, const Kernels& kernels) const override {
    thread_local std::unique_ptr<ObjectiveMachine>
        own;  // It keeps its program alive, so no other has that address.
    if (!own || &own->machine.program() != program_.get() || &own->search.kernels != &kernels)
      own = std::make_unique<ObjectiveMachine>(program_, traits_.dimension, kernels);
    if (has_bits(traits_)) {
      kernels.unpack(candidate.bits, own->x);
    } else {
      std::ranges::copy(candidate.position, own->x.begin());
    }
    own->machine.run(own->search, 0);
    return {own->machine.scalar_result(0)};
  }

 private:
  std::shared_ptr<const Program> program_;
  ProblemTraits traits_;
  std::string words_;
};

}  // namespace

std::shared_ptr<const Problem> objective_problem(std::string_view text, ProblemTraits traits) {
  return std::make_shared<FormulaProblem>(text, traits);
}

}  // namespace knaplab::formula
