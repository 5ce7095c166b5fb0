#include "knaplab/core/io/workbook.hpp"

#include <fmt/format.h>
#include <zip.h>
#include <algorithm>
#include <map>
#include <pugixml.hpp>

#include "knaplab/core/io/table.hpp"
#include "knaplab/core/io/table_padding.hpp"
#include "knaplab/core/io/text.hpp"

namespace knaplab {

namespace {

constexpr std::size_t kMostSheetRows = 1'048'576;

/// Some writers put a namespace's prefix before each name.
bool is_named(const char* name, std::string_view wanted) {
  const std::string_view whole = name;
  return whole.substr(whole.find(':') + 1) == wanted;
}

std::vector<pugi::xml_node> children_named(pugi::xml_node node, std::string_view name) {
  std::vector<pugi::xml_node> found;
  std::copy_if(node.begin(), node.end(), std::back_inserter(found),
               [&](pugi::xml_node child) { return is_named(child.name(), name); });
  return found;
}

pugi::xml_node child_named(pugi::xml_node node, std::string_view name) {
  return node.find_child([&](pugi::xml_node child) { return is_named(child.name(), name); });
}

/// A string with its formatted runs joined.
std::string rich_text(pugi::xml_node node) {
  std::string text = child_named(node, "t").text().get();
  for (const pugi::xml_node run : children_named(node, "r")) text += child_named(run, "t").text().get();
  return text;
}

bool shows_a_date(int id, std::string_view code) {
  bool literal = false;
  for (std::size_t k = 0; k < code.size(); ++k) {
    if (code[k] == '\\' || code[k] == '_' || code[k] == '*') {
      ++k;
    } else if (code[k] == '"' || code[k] == '[' || code[k] == ']') {
      literal = !literal;
    } else if (!literal && std::string_view("dDyYmM").find(code[k]) != std::string_view::npos) {
      return true;
    }
  }
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47);
}

using CellAddress = std::pair<std::size_t, std::size_t>;  ///< The row and the column, from 1.
using SheetCells = std::map<CellAddress, std::string>;

/// "B7"; zeros for what is none.
CellAddress cell_address(std::string_view text) {
  const std::size_t letters = text.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ");
  if (letters == 0 || letters > 3) return {};
  std::size_t column = 0;
  for (const char letter : text.substr(0, letters)) column = 26 * column + (letter - 'A' + 1);
  const std::size_t row = parse_all<std::size_t>(text.substr(letters)).value_or(0);
  return row == 0 || row > kMostSheetRows ? CellAddress() : CellAddress(row, column);
}

void fill_merged(SheetCells& cells, pugi::xml_node merges, const std::string& file) {
  const std::size_t written = cells.size();
  std::size_t filled = 0;
  for (const pugi::xml_node merge : children_named(merges, "mergeCell")) {
    const std::vector<std::string> ends = split(merge.attribute("ref").value(), ':');
    const CellAddress first = cell_address(ends.empty() ? "" : ends.front());
    const CellAddress last = cell_address(ends.empty() ? "" : ends.back());
    const auto origin = cells.find(first);
    if (origin == cells.end()) continue;
    const bool is_title = cells.lower_bound({first.first, 0}) == origin &&
                          std::next(origin) == cells.lower_bound({first.first + 1, 0});
    if (is_title || last.first < first.first || last.second < first.second) continue;
    const std::string text = origin->second.substr(0, 200);
    filled += (last.first - first.first + 1) * (last.second - first.second + 1) * size_in_cells(text);
    check_merged(filled, written, {file, first.first});
    for (std::size_t row = first.first; row <= last.first; ++row) {
      for (std::size_t column = first.second; column <= last.second; ++column)
        cells.emplace(CellAddress(row, column), text);
    }
  }
}

std::size_t checked_width(const SheetCells& cells, const std::string& file) {
  CellAddress widest;
  std::size_t rows = 0;
  std::size_t last_row = 0;
  for (const auto& [address, text] : cells) {
    if (address.second > widest.second) widest = address;
    if (address.first != last_row) ++rows;
    last_row = address.first;
  }
  check_padding(rows, widest.second, cells.size(), {file, widest.first});
  return widest.second;
}

std::string tab_separated(const SheetCells& cells, const Place& place) {
  const std::size_t width = checked_width(cells, place.file);
  std::string all;
  CellAddress at{1, 1};
  for (auto [address, text] : cells) {
    if (address.first > at.first) {
      all.append(all.empty() ? 0 : width - at.second, '\t').append(address.first - at.first, '\n');
      at.second = 1;
    }
    std::replace_if(
        text.begin(), text.end(),
        [](char letter) { return letter == '\t' || letter == '\n' || letter == '\r'; }, ' ');
    if (trim(text).starts_with('"')) std::ranges::replace(text, '"', '\'');
    all.append(address.second - at.second, '\t').append(text);
    at = address;
    if (all.size() > kMaxUnpackedBytes)
      throw InputError(place,
                       fmt::format("the sheet's text is over the limit of {} bytes", kMaxUnpackedBytes));
  }
  return all.empty() ? all : all.append(width - at.second, '\t') + '\n';
}

}  // namespace

class Workbook::Archive {
 public:
  Archive(std::string_view bytes, std::string file, std::size_t limit)
      : file_(std::move(file)), limit_(limit) {
    zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    zip_.reset(source != nullptr ? zip_open_from_source(source, ZIP_RDONLY, nullptr) : nullptr);
    if (zip_) return;
    zip_source_free(source);
    refuse("the file is a zip archive or workbook that is cut or damaged");
  }

  const std::string& file() const { return file_; }
  [[noreturn]] void refuse(const std::string& cause) const { throw InputError({file_}, cause); }
  bool has(const std::string& path) const {
    return zip_name_locate(zip_.get(), path.c_str(), ZIP_FL_NOCASE) >= 0;
  }

  /// The root of that part, which lasts until the next call; an empty node if there is none.
  pugi::xml_node part(const std::string& path) {
    if (!has(path)) return {};
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> entry(
        zip_fopen(zip_.get(), path.c_str(), ZIP_FL_NOCASE), zip_fclose);
    std::array<char, 65536> buffer;
    xml_.clear();
    // The sizes that an archive states may be false, so what comes out is counted.
    for (zip_int64_t count = 1; count != 0;) {
      count = entry ? zip_fread(entry.get(), buffer.data(), buffer.size()) : -1;
      if (count < 0) refuse("the workbook is damaged or encrypted: cannot unpack " + in_quotes(path));
      if ((unpacked_ += count) > limit_)
        refuse(fmt::format("the workbook unpacks to more than the limit of {} bytes; save the sheet as CSV",
                           limit_));
      xml_.append(buffer.data(), count);
    }
    const pugi::xml_parse_result result = document_.load_buffer_inplace(
        xml_.data(), xml_.size(), pugi::parse_default | pugi::parse_ws_pcdata_single);
    if (!result)
      refuse(
          fmt::format("the workbook is damaged: {} in {}", lowercase(result.description()), in_quotes(path)));
    return document_.document_element();
  }

 private:
  std::string file_;
  std::size_t limit_;
  std::size_t unpacked_ = 0;
  std::unique_ptr<zip_t, void (*)(zip_t*)> zip_{nullptr, zip_discard};
  std::string xml_;
  pugi::xml_document document_;
};

Workbook::Workbook(std::string_view bytes, std::string file, std::size_t max_unpacked)
    : archive_(std::make_unique<Archive>(bytes, std::move(file), max_unpacked)) {
  if (!archive_->has("xl/workbook.xml")) {
    archive_->refuse(archive_->has("content.xml") || archive_->has("xl/workbook.bin")
                         ? "the file is an OpenDocument or binary workbook; save it as .xlsx or CSV"
                         : "the file is a zip archive but no .xlsx workbook; unpack it");
  }
  std::map<std::string, std::string> targets;
  for (const pugi::xml_node link :
       children_named(archive_->part("xl/_rels/workbook.xml.rels"), "Relationship")) {
    const std::string target = link.attribute("Target").value();
    targets[link.attribute("Id").value()] = target.starts_with('/') ? target.substr(1) : "xl/" + target;
  }
  for (const pugi::xml_node sheet :
       children_named(child_named(archive_->part("xl/workbook.xml"), "sheets"), "sheet")) {
    if (!same_name(sheet.attribute("state").as_string("visible"), "visible")) continue;
    names_.emplace_back(sheet.attribute("name").value());
    paths_.push_back(
        targets[sheet.find_attribute([](pugi::xml_attribute key) { return is_named(key.name(), "id"); })
                    .value()]);
  }
  if (names_.empty()) archive_->refuse("the workbook has no visible sheet");
  for (const pugi::xml_node text : children_named(archive_->part("xl/sharedStrings.xml"), "si"))
    strings_.push_back(rich_text(text));
  const pugi::xml_node styles = archive_->part("xl/styles.xml");
  std::map<int, std::string> codes;
  for (const pugi::xml_node format : child_named(styles, "numFmts"))
    codes[format.attribute("numFmtId").as_int()] = format.attribute("formatCode").value();
  for (const pugi::xml_node style : children_named(child_named(styles, "cellXfs"), "xf")) {
    const int id = style.attribute("numFmtId").as_int();
    is_date_style_.push_back(shows_a_date(id, codes[id]));
  }
}

Workbook::~Workbook() = default;

std::string Workbook::text(std::size_t sheet, const Warn& warn) {
  const pugi::xml_node root = archive_->part(paths_.at(sheet));
  if (root.empty())
    archive_->refuse("the workbook is damaged: it lacks the sheet " + in_quotes(names_[sheet]));
  SheetCells cells;
  CellAddress at;
  std::size_t bytes = 0;
  std::size_t uncomputed_row = 0;
  for (const pugi::xml_node row : children_named(child_named(root, "sheetData"), "row")) {
    at = {row.attribute("r").as_uint(at.first + 1), 0};
    for (const pugi::xml_node cell : children_named(row, "c")) {
      at = cell.attribute("r").empty() ? CellAddress(at.first, at.second + 1)
                                       : cell_address(cell.attribute("r").value());
      const std::string_view type = cell.attribute("t").value();
      std::string value =
          type == "inlineStr" ? rich_text(child_named(cell, "is")) : child_named(cell, "v").text().get();
      const std::size_t style = cell.attribute("s").as_uint();
      if (at.first == 0 || at.first > kMostSheetRows ||
          (type == "s" && parse_all<std::size_t>(value).value_or(SIZE_MAX) >= strings_.size()))
        archive_->refuse("the workbook is damaged: a cell of " + in_quotes(names_[sheet]) +
                         " has no valid place or text");
      if (type == "s") {
        value = strings_[parse_all<std::size_t>(value).value_or(0)];
      } else if (type == "b") {
        value = value == "0" ? "false" : "true";
      } else if (const auto number = parse_all<double>(value); number && (type.empty() || type == "n")) {
        value = format_number(*number);
        // Spreadsheets turn what looks like a date into one. An exponent keeps 1.234 from being taken for
        // thousands.
        if (style < is_date_style_.size() && is_date_style_[style]) value.insert(0, "date:");
        if (parse_number(value).value_or(WrittenNumber{}).ambiguous()) value += "e0";
      } else if (value.empty() && type != "str" && !child_named(cell, "f").empty()) {
        value = "=?";
        if (uncomputed_row == 0) uncomputed_row = at.first;
      }
      if ((bytes += value.size()) > kMaxUnpackedBytes)
        archive_->refuse(fmt::format("the sheet's text is over the limit of {} bytes", kMaxUnpackedBytes));
      if (!trim(value).empty()) cells.emplace_hint(cells.end(), at, std::move(value));
    }
  }
  if (uncomputed_row > 0)
    warn_at(warn, {archive_->file(), uncomputed_row},
            "a formula has no stored result and is read as '=?'; open and save the workbook to compute it");
  fill_merged(cells, child_named(root, "mergeCells"), archive_->file());
  return tab_separated(cells, {archive_->file()});
}

}  // namespace knaplab
