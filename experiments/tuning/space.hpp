#pragma once

#include "knaplab/experiments/config/entry.hpp"
#include "knaplab/experiments/tuning/sampling.hpp"

namespace knaplab::tuning {

/// What may be tuned in one recipe: its own lists and spans, or without any the usual ones.
class TuningSpace {
 public:
  /// Throws InputError.
  TuningSpace(const config::Recipe& recipe, config::Protocol protocol, const Warn& warn);

  const config::Recipe& recipe() const { return recipe_; }
  const config::Protocol& protocol() const { return protocol_; }
  /// None if there is nothing to tune.
  const std::vector<config::Axis>& axes() const { return axes_; }
  std::vector<Dimension> dimensions() const;
  /// The defaults, or what is nearest to them.
  const Point& start() const { return start_; }

  /// It refers to the `choices`, and to this.
  config::Recipe recipe_with(const std::vector<config::Choice>& choices) const;
  std::vector<config::Choice> choices_at(const Point& point) const;
  config::Composed composed_at(const Point& point) const;
  EntrySpecification entry_at(const Point& point) const { return entry_at(point, protocol_); }
  /// The same under another protocol than the training's.
  EntrySpecification entry_at(const Point& point, const config::Protocol& protocol) const;

 private:
  void add_usual_axes(std::vector<config::Axis>& axes);
  double start_on(const config::Axis& axis) const;

  config::Recipe recipe_;
  config::Protocol protocol_;
  std::vector<config::Choice> fixed_;
  std::vector<config::Axis> axes_;
  Point start_;
};

/// A choice's value without its name.
std::string value_text(const config::Axis& axis, const config::Choice& choice);

}  // namespace knaplab::tuning
