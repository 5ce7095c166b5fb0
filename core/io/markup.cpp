#include "knaplab/core/io/markup.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "knaplab/core/io/text.hpp"
#include "knaplab/core/io/words.hpp"

namespace knaplab {

namespace {

bool is_ruler(std::string_view line) {
  return line.find('|') != line.npos && line.find('-') != line.npos &&
         line.find_first_not_of("|-:+ \t") == line.npos;
}

/// What the HTML entity at the start of the text stands for, if there is one.
std::string_view entity_at(std::string_view text) {
  constexpr std::pair<std::string_view, std::string_view> kEntities[] = {
      {"&plusmn;", "±"}, {"&nbsp;", " "}, {"&lt;", "<"}, {"&gt;", ">"}, {"&amp;", "&"}};
  for (const auto& [entity, sign] : kEntities) {
    if (text.starts_with(entity)) return sign;
  }
  return {};
}

std::vector<std::string> markdown_cells(std::string_view line) {
  std::vector<std::string> cells(1);
  for (std::size_t k = line.starts_with('|') ? 1 : 0; k < line.size(); ++k) {
    if (line[k] != '|' || line[k - 1] == '\\') {
      cells.back() += line[k];
    } else if (k + 1 < line.size()) {
      cells.emplace_back();
    }
  }
  for (std::string& cell : cells) cell = plain_markdown(cell);
  return cells;
}

std::vector<Sheet> markdown_tables(std::string_view text, const std::string& file) {
  std::vector<Sheet> tables;
  Sheet block;
  bool ruled = false;
  bool in_comment = false;
  bool awaits_note = false;
  std::string heading;
  const auto finish_block = [&] {
    block.name = heading.empty() ? fmt::format("table {}", tables.size() + 1) : heading;
    if (ruled) tables.push_back(std::move(block));
    if (ruled) heading.clear();
    awaits_note |= ruled;
    block = {"", {.file = file, .separator = '|'}};
    ruled = false;
  };
  finish_block();
  for (std::size_t number = 1; !text.empty(); ++number) {
    const std::string_view line = trim(text.substr(0, text.find('\n')));
    text.remove_prefix(std::min(text.find('\n'), text.size() - 1) + 1);
    in_comment |= line.starts_with("<!--");
    if (in_comment || line.find('|') == line.npos) {
      if (!line.starts_with("+-") && !line.starts_with("+=")) finish_block();
      if (!in_comment && line.starts_with('#'))
        heading = plain_markdown(line.substr(std::min(line.find_first_not_of('#'), line.size())));
      in_comment &= line.find("-->") == line.npos;
    } else if (is_ruler(line)) {
      ruled = true;
    } else if (TextRow row{number, markdown_cells(line)};
               std::ranges::any_of(row.cells, [](const std::string& cell) { return !cell.empty(); })) {
      block.table.rows.push_back(std::move(row));
    }
    if (!line.empty() && std::exchange(awaits_note, false)) tables.back().note = line.substr(0, kLongestNote);
  }
  finish_block();
  return tables;
}

}  // namespace

std::string plain_markdown(std::string_view text) {
  text = trim(text);
  if (text.find_first_of("*_`<$\\&") == text.npos) return std::string(text);
  std::string plain;
  bool has_markup = false;  // Otherwise any such sign in it was escaped, and is text.
  for (std::size_t k = 0; k < text.size(); ++k) {
    const std::string_view rest = text.substr(k, 200);
    const std::size_t name = rest.starts_with("</") ? 2 : 1;
    const std::string_view tag =
        rest[0] == '<' ? rest.substr(name, rest.find_first_of(" />", name) - name) : "";
    if (holds_word(" b i u em strong span font mark br sub sup small ", tag) && rest.find('>') != rest.npos) {
      plain += name == 2 ? "" : tag == "sub" ? "_" : tag == "sup" ? "^" : tag == "br" ? " " : "";
      k += rest.find('>');
    } else if (const std::string_view sign = entity_at(rest); !sign.empty()) {
      plain += sign;
      k += rest.find(';');
    } else if (rest.starts_with("**")) {
      ++k;
    } else if (rest.size() > 1 && rest[0] == '\\' && std::ispunct(static_cast<unsigned char>(rest[1])) != 0 &&
               rest[1] != ',') {
      plain += text[++k];
    } else if (rest[0] != '`') {
      plain += rest[0];
      has_markup |= std::string_view("*_$\\").find(rest[0]) != std::string_view::npos;
    }
  }
  std::string_view inner = trim(plain);
  if (!has_markup) return std::string(inner);
  while (inner.size() > 2 && inner.front() == inner.back() && (inner[0] == '*' || inner[0] == '_'))
    inner = inner.substr(1, inner.size() - 2);
  return std::ranges::count(inner, '$') > 1 || inner.find('\\') != inner.npos ? plain_latex(inner)
                                                                              : std::string(inner);
}

std::vector<Sheet> marked_up_tables(std::string_view text, const std::string& file) {
  std::vector<Sheet> tables = latex_tables(text, file);
  return tables.empty() && text.find('|') != text.npos ? markdown_tables(text, file) : tables;
}

}  // namespace knaplab
