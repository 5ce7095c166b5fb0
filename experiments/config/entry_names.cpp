#include "knaplab/experiments/config/entry_names.hpp"

#include <fmt/format.h>

namespace knaplab::config {
namespace {

void warn_of_short_name(const Node& node, const std::string& name, const Entry& entry, const Warn& warn) {
  warn_at(warn, node.place(),
          fmt::format("{} names several entries of a sweep, and is taken for the first, {}", in_quotes(name),
                      in_quotes(entry.algorithm)));
}

}  // namespace

std::size_t find_control(const Node& control, const std::vector<Entry>& entries, const Variants& variants,
                         const Warn& warn) {
  std::vector<std::size_t> matches;
  std::vector<std::size_t> short_matches;
  std::set<std::string> valid;
  for (std::size_t k = 0; k < entries.size(); ++k) {
    const Entry& entry = entries[k];
    const auto is_label = [&](const std::string& label) {
      return control.is(label) || same_name(control.scalar + " " + entry.transfer, label);
    };
    const auto is_name = [&](const std::string& name) {
      return control.is(name) || control.is(name + " " + entry.transfer);
    };
    if (is_label(entry.whole_label()) || std::ranges::any_of(variants.whole_labels[k], is_label))
      matches.push_back(k);
    if (std::ranges::any_of(variants.short_names[k], is_name)) short_matches.push_back(k);
    valid.insert({entry.whole_label(), entry.algorithm});
  }
  const bool is_short = matches.empty();
  if (is_short) matches = short_matches;
  if (matches.empty()) control.fail(unknown_name("control", control.text(), {valid.begin(), valid.end()}));
  const Entry& first = entries[matches[0]];
  if (matches.size() > 1) control.fail_expecting("one entry, such as " + in_quotes(first.whole_label()));
  if (is_short) warn_of_short_name(control, control.scalar, first, warn);
  return matches[0];
}

std::vector<PublishedCell> find_published(PublishedFiles& files, const Node& published,
                                          const StudySpecification& study, const std::vector<Entry>& entries,
                                          const Variants& variants, const Warn& warn) {
  std::set<std::string> own_names;
  for (const Entry& entry : entries) own_names.insert(lowercase(entry.algorithm));
  // Each short name joins the entries as one more, and its cells then go to the entry that it stands for.
  std::vector<Entry> named = entries;
  std::map<std::size_t, std::size_t> stands_for;
  for (std::size_t k = 0; k < entries.size(); ++k) {
    for (const std::string& name : variants.short_names[k]) {
      if (own_names.contains(lowercase(name))) continue;
      stands_for[named.size()] = k;
      named.push_back({.algorithm = name, .transfer = entries[k].transfer});
    }
  }
  std::vector<PublishedCell> cells;
  std::set<std::pair<std::size_t, std::size_t>> filled;
  for (PublishedCell& cell : files.match(published, study.name, outlines_of(study.instances), named, warn)) {
    const std::size_t found = cell.entry;
    if (stands_for.contains(found)) cell.entry = stands_for[found];
    if (!filled.emplace(cell.instance, cell.entry).second) continue;
    if (cell.entry != found) warn_of_short_name(published, named[found].algorithm, entries[cell.entry], warn);
    cells.push_back(cell);
  }
  std::ranges::sort(cells, {},
                    [](const PublishedCell& cell) { return std::pair(cell.instance, cell.entry); });
  return cells;
}

}  // namespace knaplab::config
