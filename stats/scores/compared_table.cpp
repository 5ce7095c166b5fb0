#include "knaplab/stats/scores/compared_table.hpp"

#include <algorithm>

#include "knaplab/core/io/text.hpp"

namespace knaplab::stats {
namespace {

std::size_t control_index(const std::string& name, const std::vector<std::string>& algorithms) {
  auto found = std::find(algorithms.begin(), algorithms.end(), name);
  if (found == algorithms.end()) {
    found = std::find_if(algorithms.begin(), found,
                         [&](const std::string& other) { return same_name(other, name); });
  }
  if (found == algorithms.end()) throw InputError(unknown_name("control", name, algorithms));
  return found - algorithms.begin();
}

}  // namespace

ComparedTable compare_score_table(std::string bytes, const std::string& file, const Flags& flags,
                                  const Warn& warn) {
  const auto text = [&](const char* name) { return flags.text(name).value_or(""); };
  ComparisonSettings settings;
  settings.alpha = flags.number("alpha").value_or(settings.alpha);
  if (settings.alpha < kLeastAlpha || settings.alpha > kGreatestAlpha) {
    throw InputError("--alpha takes a number from 1e-9 to 0.5, not " + in_quotes(text("alpha")));
  }
  settings.rope = flags.number("rope").value_or(settings.rope);
  if (settings.rope < 0 || settings.rope > 100)
    throw InputError("--rope takes a percentage from 0 to 100, not " + in_quotes(text("rope")));
  if (flags.has("minimize") && flags.has("maximize"))
    throw InputError("give --minimize or --maximize, not both");
  const ScoreTableOptions options{
      .value = text("value"),
      .study = text("study"),
      .ignore = flags.list("ignore"),
      .decimal_mark = text("decimal-mark"),
      .minimize = flags.has("minimize"),
      .maximize = flags.has("maximize"),
      .instance_column = text("instance-column"),
      .algorithm_column = text("algorithm-column"),
      .where = flags.has("where") ? split(text("where"), '\n') : std::vector<std::string>(),
      .sheet = text("sheet"),
      .encoding = text("encoding")};
  Scores scores = read_score_table(std::move(bytes), file, options, warn).scores;
  if (flags.has("control")) settings.control = control_index(text("control"), scores.algorithms);
  Comparison comparison = compare(scores, settings);
  return {std::move(scores), std::move(comparison)};
}

}  // namespace knaplab::stats
