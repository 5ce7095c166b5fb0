#include "knaplab/report/tables/escape.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "knaplab/core/io/sheets.hpp"
#include "knaplab/core/io/text.hpp"
#include "knaplab/core/io/unicode.hpp"

namespace knaplab::report {
namespace {

struct Spelling {
  char32_t code;
  std::string_view text;
};

// `[` and `*` would be read as options of the `\\` that ends the row before.
constexpr Spelling kLatexSpellings[] = {{'#', "\\#"},
                                        {'$', "\\$"},
                                        {'%', "\\%"},
                                        {'&', "\\&"},
                                        {'_', "\\_"},
                                        {'{', "\\{"},
                                        {'}', "\\}"},
                                        {'[', "{[}"},
                                        {']', "{]}"},
                                        {'*', "{*}"},
                                        {'<', "\\textless{}"},
                                        {'>', "\\textgreater{}"},
                                        {'|', "\\textbar{}"},
                                        {'\\', "\\textbackslash{}"},
                                        {'^', "\\textasciicircum{}"},
                                        {'~', "\\textasciitilde{}"},
                                        {'"', "\\texttt{\\char34}"},
                                        {'`', "{}`{}"},
                                        {U'\u00A0', "~"},
                                        {U'−', "$-$"},
                                        {U'±', "$\\pm$"},
                                        {U'×', "$\\times$"},
                                        {U'·', "$\\cdot$"},
                                        {U'√', "$\\surd$"},
                                        {U'≤', "$\\leq$"},
                                        {U'≥', "$\\geq$"},
                                        {U'∞', "$\\infty$"},
                                        {U'²', "$^2$"},
                                        {U'³', "$^3$"},
                                        {U'µ', "$\\mu$"},
                                        {U'°', "$^\\circ$"},
                                        {U'–', "--"},
                                        {U'—', "---"},
                                        {U'‘', "`"},
                                        {U'’', "'"},
                                        {U'“', "``"},
                                        {U'”', "''"},
                                        {U'…', "\\dots{}"},
                                        {U'Γ', "$\\Gamma$"},
                                        {U'Δ', "$\\Delta$"},
                                        {U'Θ', "$\\Theta$"},
                                        {U'Λ', "$\\Lambda$"},
                                        {U'Π', "$\\Pi$"},
                                        {U'Σ', "$\\Sigma$"},
                                        {U'Φ', "$\\Phi$"},
                                        {U'Ψ', "$\\Psi$"},
                                        {U'Ω', "$\\Omega$"}};

constexpr std::string_view kGreekFromAlpha[] = {
    "\\alpha",  "\\beta", "\\gamma", "\\delta",    "\\varepsilon", "\\zeta", "\\eta",
    "\\theta",  "\\iota", "\\kappa", "\\lambda",   "\\mu",         "\\nu",   "\\xi",
    "o",        "\\pi",   "\\rho",   "\\varsigma", "\\sigma",      "\\tau",  "\\upsilon",
    "\\varphi", "\\chi",  "\\psi",   "\\omega"};

bool latex_has_letter(char32_t code) {
  constexpr std::u32string_view kLacking = U"ÐÞðþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų";
  return code < 0x80 || (code >= U'À' && code <= U'ž' && kLacking.find(code) == kLacking.npos);
}

std::string latex_spelling(const Character& character) {
  for (const Spelling& spelling : kLatexSpellings) {
    if (spelling.code == character.code) return std::string(spelling.text);
  }
  if (latex_has_letter(character.code)) return std::string(character.bytes);
  if (character.code >= U'α' && character.code <= U'ω') {
    return fmt::format("${}$", kGreekFromAlpha[character.code - U'α']);
  }
  return fmt::format("{{[}}U+{:04X}{{]}}", static_cast<unsigned>(character.code));
}

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

}  // namespace

std::string escape_xml(std::string_view text) {
  std::string escaped;
  for (const char letter : printable(text)) {
    switch (letter) {
      case '&':
        escaped += "&amp;";
        break;
      case '<':
        escaped += "&lt;";
        break;
      case '>':
        escaped += "&gt;";
        break;
      case '"':
        escaped += "&quot;";
        break;
      default:
        escaped += letter;
    }
  }
  return escaped;
}

std::string escape_markdown(std::string_view text) {
  std::string escaped;
  for (const char letter : printable(text)) {
    if (letter == '<' || letter == '&') {
      escaped += letter == '<' ? "&lt;" : "&amp;";
      continue;
    }
    if (std::string_view("\\`*_[]|~#$>").find(letter) != std::string_view::npos) escaped += '\\';
    escaped += letter;
  }
  return escaped;
}

std::string escape_latex(std::string_view text) {
  std::string escaped;
  while (!text.empty()) {
    if (is_digit(text.front()) || text.front() == '.') {  // Most of every table.
      escaped += text.front();
      text.remove_prefix(1);
      continue;
    }
    const Character character = take_character(text);
    if (character.code == '-' && escaped.ends_with('-')) escaped += "{}";  // No ligature.
    escaped += latex_spelling(character);
  }
  return escaped;
}

std::string escape_csv(std::string_view text) {
  std::string field = printable(text);
  if (looks_like_formula(field)) field.insert(0, "'");
  // Semicolons too: in many locales a spreadsheet would start a new cell there.
  if (field.find_first_of(",;\"") == field.npos && trim(field).size() == field.size()) return field;
  std::string quoted = "\"";
  for (const char letter : field) quoted.append(letter == '"' ? 2 : 1, letter);
  return quoted + '"';
}

}  // namespace knaplab::report
