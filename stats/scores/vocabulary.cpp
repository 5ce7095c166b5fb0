#include "knaplab/stats/scores/vocabulary.hpp"

#include <algorithm>

#include <array>
#include "knaplab/core/io/text.hpp"
#include "knaplab/core/io/words.hpp"

namespace knaplab::stats {

namespace {

constexpr std::string_view kMeanWords = " mean avg ave average media promedio moyenne mittelwert ";
constexpr std::string_view kMedianWords = " median mediana ";
constexpr std::string_view kBestWords = " best mejor melhor ";
constexpr std::string_view kQualityWords =
    " score value result fitness objective obj profit accuracy acc error err loss cost sol solution valor "
    "valeur wert ";
/// Spreads, ranks, counts, times and second measures.
constexpr std::string_view kOtherWords =
    " std stdev stddev sd dev deviation desviacion desvio var variance iqr se sem ci rank ranking frk time "
    "runtime "
    "tiempo tempo seconds sec cpu worst peor pior max min count wins eval evaluation fes iteration iter "
    "success feasible sr pvalue gap f1 precision recall auc ";

std::vector<std::string> words_of(std::string_view text) {
  if (text == "μ" || text == "σ") return {text == "μ" ? "mean" : "sd"};
  if (same_name(text, "f1 score") || same_name(text, "f1-score")) return {"f1"};
  std::vector<std::string> words = heading_words(text.substr(0, text.find('(', 1)));
  std::erase_if(words, [](const std::string& word) { return holds_word(" of the no s ms / ", word); });
  return words.size() == 2 && words[0] == "p" && words[1] == "value" ? std::vector<std::string>{"pvalue"}
                                                                     : words;
}

}  // namespace

bool heading_says(std::string_view heading, std::string_view list) {
  std::vector<std::string> words = heading_words(heading);
  std::erase_if(words,
                [](const std::string& word) { return holds_word(" name id no number set best ", word); });
  return words.empty() ? holds_word(list, heading) : words.size() == 1 && holds_form_of(list, words[0]);
}

Statistic statistic_of(std::string_view text) {
  const std::vector<std::string> words = words_of(text);
  const auto any = [&](std::string_view list) {
    return std::ranges::any_of(words, [&](const std::string& word) { return holds_form_of(list, word); });
  };
  const auto is_known = [](const std::string& word) {
    return std::ranges::any_of(std::array{kMeanWords, kMedianWords, kBestWords, kQualityWords, kOtherWords},
                               [&](std::string_view list) { return holds_form_of(list, word); });
  };
  if (text == "#") return Statistic::other;
  if (words.empty() || !std::ranges::all_of(words, is_known)) return Statistic::unknown;
  return any(kOtherWords)    ? Statistic::other
         : any(kMeanWords)   ? Statistic::mean
         : any(kMedianWords) ? Statistic::median
         : any(kBestWords)   ? Statistic::best
                             : Statistic::score;
}

HeadingParts split_heading(const std::string& heading) {
  if (statistic_of(heading) != Statistic::unknown) return {"", heading};
  const auto stripped = [](std::string_view part) {
    constexpr std::string_view kJoints = " _-.:()[]";
    part.remove_prefix(std::min(part.find_first_not_of(kJoints), part.size()));
    return std::string(part.substr(0, part.find_last_not_of(kJoints) + 1));
  };
  std::optional<HeadingParts> found;
  for (std::size_t at = 0;
       (at = heading.find_first_of(" _-.:([", at + 1)) < std::min<std::size_t>(heading.size(), 200);) {
    const std::string before(trim(heading.substr(0, at)));
    const std::string after = stripped(heading.substr(at));
    if (statistic_of(after) != Statistic::unknown) return {before, after};
    if (statistic_of(before) != Statistic::unknown && heading[at] != '(' && heading.find('(') >= at)
      found = {after, before};
  }
  return found.value_or(HeadingParts{heading, ""});
}

bool names_a_fact(std::string_view heading) {
  std::vector<std::string> words = heading_words(heading);
  std::erase_if(words, [](const std::string& word) { return holds_form_of(kQualityWords, word); });
  return heading_says(heading, " n items size dim dimension capacity ") ||
         heading_says(join(words, " "), " opt optimum optimal bks known optimo otimo ");
}

bool names_a_loss(std::string_view text) {
  return std::ranges::any_of(heading_words(text), [](const std::string& word) {
    return holds_form_of(
        " loss error err gap cost time runtime seconds rmse mse mae igd regret distance distancia makespan "
        "rank ",
        word);
  });
}

std::optional<Better> direction_named(std::string_view cell) {
  if (holds_word(" min minimise minimize lower ", cell)) return Better::lower;
  if (holds_word(" max maximise maximize higher ", cell)) return Better::higher;
  return std::nullopt;
}

bool names_a_summary(std::string_view label) {
  std::vector<std::string> words = heading_words(label);
  const bool has_slash = std::erase(words, "/") > 0;
  if (words.empty()) return has_slash && std::ranges::count(label, '/') > 1;  // +/−/=
  return std::ranges::all_of(words, [&](const std::string& word) {
    return is_summary_label(word) ||
           holds_word(" avg rank ranks ranking median wins friedman overall frk std ", word) ||
           (words.size() > 1 &&
            holds_word(" win tie ties loss losses draw w t l p value final no of best ", word));
  });
}

}  // namespace knaplab::stats
