// Each input and operation is given the parts of a run that it looks at, and a script looks at all that its
// computed nodes do. One that is not listed looks at everything, so a new one cannot make a warning false.
#include "knaplab/algorithms/formula/survey.hpp"

#include <algorithm>

namespace knaplab::formula {
namespace {

using RunParts = unsigned;

constexpr RunParts kWhoWasAccepted = 1;
constexpr RunParts kKeptPositions = 2;
constexpr RunParts kLeaderPosition = 4;
constexpr RunParts kAnyScore = 8;
constexpr RunParts kLeaderAndTime = 16;  ///< What `update: leader` holds back.
constexpr RunParts kOthersMoves = 32;    ///< What `update: generation` holds back besides.
constexpr RunParts kOtherMembers = kWhoWasAccepted | kKeptPositions | kOthersMoves;
constexpr RunParts kWholeRun = ~0U;

// clang-format off
RunParts parts_read_by(Input input) {
  switch (input) {
    case Input::i: case Input::j: case Input::n: case Input::population: case Input::low: case Input::high:
    case Input::turn: case Input::generation: case Input::generations: case Input::state: case Input::bits:
    case Input::has_items: case Input::profit: case Input::weight:
                                              return 0;
    case Input::t:                            return kLeaderAndTime;
    case Input::accepted:                     return kWhoWasAccepted;
    case Input::v:                            return kKeptPositions;
    case Input::x: case Input::mean:          return kWhoWasAccepted | kKeptPositions;
    case Input::partner: case Input::looped:  return kOtherMembers;
    case Input::worst:                        return kOtherMembers | kAnyScore;
    case Input::own_best:                     return kKeptPositions | kAnyScore;
    case Input::elite:                        return kKeptPositions | kAnyScore | kLeaderAndTime;
    case Input::best:                         return kLeaderPosition | kAnyScore | kLeaderAndTime;
    default:                                  return kWholeRun;
  }
}

RunParts parts_read_by(const Node& node) {
  switch (node.op) {
    case Op::constant: case Op::elementwise: case Op::branch: case Op::choose: case Op::broadcast:
    case Op::uniform: case Op::normal: case Op::levy: case Op::bernoulli: case Op::any: case Op::roulette:
    case Op::sum: case Op::order: case Op::pack: case Op::at: case Op::number: case Op::entry: case Op::result:
                                              return 0;
    case Op::input:                           return parts_read_by(node.input);
    case Op::score: case Op::gqi:             return kAnyScore;
    case Op::member: case Op::loop:           return kOtherMembers;
    case Op::top: case Op::rank: case Op::field: case Op::gather:
                                              return kOtherMembers | kAnyScore;
    default:                                  return kWholeRun;
  }
}
// clang-format on

RunParts parts_read_by(const Piece& piece) {
  RunParts parts = 0;
  for (const NodeId id : piece.program->computed) parts |= parts_read_by(piece.program->nodes[id]);
  return parts;
}

bool may_draw(const Piece& piece) {
  return std::ranges::any_of(piece.program->computed, [&](NodeId id) {
    const Op op = piece.program->nodes[id].op;
    return is_random(op) || op == Op::loop || op == Op::gqi;
  });
}

}  // namespace

RuleReads reads_of(const Script& script) {
  RunParts parts = 0;
  if (script.sort || script.size || script.elites) parts |= kWhoWasAccepted | kAnyScore;
  if (std::ranges::count(script.pools, Drop::worst, &Pool<Piece>::drop) > 0) parts |= kAnyScore;
  for (const Piece& piece : script.pieces) parts |= parts_read_by(piece);
  return {.population = (parts & kWhoWasAccepted) != 0,
          .positions = (parts & kKeptPositions) != 0,
          .leader = (parts & kLeaderPosition) != 0,
          .range = true,  // Almost any formula can overflow, and the coordinate is then redrawn in the range.
          .scores = (parts & kAnyScore) != 0};
}

bool sees_time(const Script& script, Update update) {
  RunParts held = kLeaderAndTime;
  if (update == Update::generation) {
    const auto may_meet_own_move = [](const Phase<Piece>& phase) {
      return phase.who || phase.repeat || phase.steps.size() > 1 || phase.steps[0].into;
    };
    if (!script.pools.empty() || std::ranges::any_of(script.phases, may_meet_own_move)) return true;
    held |= kOthersMoves;
  }
  return std::ranges::any_of(
      script.pieces, [&](const Piece& piece) { return piece.in_turn && (parts_read_by(piece) & held) != 0; });
}

bool draws_in_vain(const Script& script) {
  // Another value of a parameter may open a branch that draws.
  const auto draws = [&](const Piece& piece) { return script.has_fixed_condition || may_draw(piece); };
  const auto is_unneeded = [&](std::size_t index) {
    return !script.needed.contains(script.variables[index].name);
  };
  for (std::size_t index = 0; index < script.variables.size(); ++index) {
    const std::optional<Piece>& first = script.variables[index].first_formula;
    if (first && is_unneeded(index) && draws(*first)) return true;
  }
  return std::ranges::any_of(script.pieces, [&](const Piece& piece) {
    return std::ranges::any_of(piece.writes, is_unneeded) && draws(piece);
  });
}

}  // namespace knaplab::formula
