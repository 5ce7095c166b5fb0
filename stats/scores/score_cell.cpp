#include "knaplab/stats/scores/score_cell.hpp"

#include "knaplab/core/io/decimal.hpp"
#include "knaplab/core/io/markup.hpp"
#include "knaplab/core/io/text.hpp"
#include "knaplab/core/io/words.hpp"

namespace knaplab::stats {

namespace {

std::string_view without_signs(std::string_view text) {
  for (bool found = true; found;) {
    found = false;
    for (const std::string_view sign :
         {" ", "+", "-", "=", "~", "*", "^", "≈", "†", "‡", "↑", "↓", "▲", "▼", "•", "◦", "–"}) {
      if (!text.ends_with(sign)) continue;
      text.remove_suffix(sign.size());
      found = true;
    }
  }
  return text;
}

/// "1.5 × 10^-3" as "1.5e-3".
std::string with_exponent(std::string text) {
  const std::size_t power = text.find("10^");
  if (power == text.npos) return text;
  std::string_view factor = trim(std::string_view(text).substr(0, power));
  for (const std::string_view times : {"×", "·", "x", "*", ""}) {
    if (!factor.ends_with(times) || (times.empty() && !factor.empty())) continue;
    factor = trim(factor.substr(0, factor.size() - times.size()));
    return std::string(factor.empty() ? "1" : factor) + "e" + std::string(trim(text.substr(power + 3)));
  }
  return text;
}

}  // namespace

std::optional<std::string> leading_score(std::string_view cell) {
  const bool is_bare = cell.find_first_not_of("0123456789.,eE+-") == cell.npos;
  if (is_bare && is_number(cell)) return std::string(cell);
  if (cell.size() > 300) return std::nullopt;
  std::string text = with_plain_symbols(plain_markdown(cell));
  for (const char* start : {"±", "+/-", "+-", "(", "[", "_"}) {
    const std::size_t at = text.find(start);
    if (at == text.npos) continue;
    // Text after the number makes a name, such as "10_easy".
    const std::string_view rest = trim(std::string_view(text).substr(at + std::string_view(start).size()));
    if (!rest.empty() && std::isalpha(static_cast<unsigned char>(rest[0])) != 0 &&
        !holds_word(" nan inf ", rest.substr(0, 3)))
      return std::nullopt;
    text.erase(at);
  }
  text = with_exponent(std::string(without_signs(text)));
  if (holds_word(" inf +inf infinity ∞ -inf -infinity -∞ ", text)) return text[0] == '-' ? "-inf" : "inf";
  return is_number(text) ? std::optional(text) : std::nullopt;
}

}  // namespace knaplab::stats
