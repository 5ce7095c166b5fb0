#include "knaplab/experiments/config/yaml.hpp"

#include <fmt/format.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <map>
#include <sstream>

#include <nlohmann/json.hpp>
#include "knaplab/core/io/text_file.hpp"
#include "knaplab/experiments/config/limits.hpp"
#include "knaplab/experiments/config/yaml_limits.hpp"

namespace knaplab::config {
namespace {

/// Where the quote that opens at `start` closes, or npos.
std::size_t closing_quote(std::string_view text, std::size_t start) {
  const char quote = text[start];
  for (std::size_t at = start + 1; at < text.size(); ++at) {
    if (text.substr(at).starts_with(quote == '"' ? "\\" : "''")) {
      ++at;
    } else if (text[at] == quote) {
      return at;
    }
  }
  return text.npos;
}

/// yaml-cpp lets a quote run to the end of the file or to the next one, and so swallow the keys between.
void refuse_runaway_quote(const Node& scalar, const Node* key) {
  const std::string_view text = scalar.file->text;
  std::size_t start = scalar.offset;
  while (start < text.size() && (text[start] == '&' || text[start] == '!')) {  // An anchor or a tag.
    start = text.find_first_not_of(" \t\n", text.find_first_of(" \t\n", start));
  }
  if (start >= text.size() || (text[start] != '"' && text[start] != '\'')) return;
  const std::size_t end = closing_quote(text, start);
  if (end == text.npos) scalar.fail("this quote is never closed, so it would swallow the rest of the file");
  const std::size_t first_break = text.substr(0, end).find('\n', start);
  if (first_break == text.npos) return;
  const Node& owner = key != nullptr ? *key : scalar;
  for (const std::string& line : split(text.substr(first_break + 1, end - first_break - 1), '\n')) {
    const std::size_t word = line.find_first_not_of(" -{");
    const std::size_t colon =
        line.find_first_not_of("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_", word);
    const bool is_key = colon != line.npos && colon > word && line[colon] == ':' &&
                        (colon + 1 == line.size() || line[colon + 1] == ' ');
    if (is_key && line.find_first_not_of(' ') < owner.place().column) {
      scalar.fail(fmt::format("this quote is closed only on line {}, so it would swallow {}",
                              line_at(text, end), in_quotes(trim(line))));
    }
  }
}

/// Builds nodes from the parser's events. yaml-cpp's own tree accepts repeated keys and unbounded aliases.
class TreeBuilder final : public YAML::EventHandler {
 public:
  explicit TreeBuilder(const std::shared_ptr<const SourceFile>& file) : file_(file), limits_(file) {}

  NodePtr root() const { return root_ ? root_ : new_node(Node::Kind::null, YAML::Mark()); }

  void OnDocumentStart(const YAML::Mark& mark) override { limits_.OnDocumentStart(mark); }
  void OnDocumentEnd() override {}

  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    limits_.OnNull(mark, anchor);
    const auto node = new_node(Node::Kind::null, mark);
    // The mark of an empty value is at whatever follows it.
    if (!open_.empty() && open_.back().key) node->offset = open_.back().key->offset;
    attach(node, anchor);
  }

  void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                const std::string& value) override {
    limits_.OnScalar(mark, tag, anchor, value);
    const auto node = new_node(Node::Kind::scalar, mark);
    node->scalar = value;
    refuse_runaway_quote(*node, open_.empty() ? nullptr : open_.back().key.get());
    attach(node, anchor);
  }

  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    limits_.OnAlias(mark, anchor);
    attach(anchors_.at(anchor), YAML::NullAnchor);
  }

  void OnSequenceStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value style) override {
    limits_.OnSequenceStart(mark, tag, anchor, style);
    open_.push_back({.node = new_node(Node::Kind::list, mark), .anchor = anchor});
  }
  void OnMapStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value style) override {
    limits_.OnMapStart(mark, tag, anchor, style);
    open_.push_back({.node = new_node(Node::Kind::mapping, mark), .anchor = anchor});
  }
  void OnSequenceEnd() override {
    limits_.OnSequenceEnd();
    close();
  }
  void OnMapEnd() override {
    limits_.OnMapEnd();
    close();
  }

 private:
  struct Open {
    std::shared_ptr<Node> node;
    YAML::anchor_t anchor;
    NodePtr key;  ///< Waiting for its value.
    std::map<std::string, NodePtr> keys;
    NodePtr merged;  ///< The value of YAML's merge key, `<<`.
  };

  std::shared_ptr<Node> new_node(Node::Kind kind, const YAML::Mark& mark) const {
    auto node = std::make_shared<Node>(
        Node{.kind = kind, .file = file_, .offset = static_cast<std::size_t>(mark.pos)});
    if (open_.empty()) return node;
    // Every item of a list has a copy, and a message shows only its start.
    const Open& parent = open_.back();
    node->label = parent.key ? parent.key->scalar.substr(0, kMaxNameBytes) : parent.node->label;
    return node;
  }

  void close() {
    Open done = std::move(open_.back());
    open_.pop_back();
    for (const Node* defaults : done.merged ? done.merged->list() : std::vector<const Node*>()) {
      for (const Node::Field& field : defaults->free_fields()) {
        if (done.keys.emplace(field.key->scalar, field.key).second) done.node->fields.push_back(field);
      }
    }
    attach(done.node, done.anchor);
  }

  void attach(const NodePtr& node, YAML::anchor_t anchor) {
    if (anchor != YAML::NullAnchor) anchors_[anchor] = node;
    if (open_.empty()) return finish_document(node);
    Open& parent = open_.back();
    if (!parent.node->is_mapping()) {
      parent.node->items.push_back(node);
    } else if (!parent.key) {
      if (node->kind != Node::Kind::scalar) node->fail_expecting("a key");
      const auto [first, is_new] = parent.keys.emplace(node->scalar, node);
      if (!is_new) fail_repeated_key(*first->second, *node);
      parent.key = node;
    } else if (const NodePtr key = std::move(parent.key); key->is("<<")) {
      parent.merged = node;
    } else {
      parent.node->fields.push_back({key, node});
    }
  }

  void finish_document(const NodePtr& node) {
    if (node->kind == Node::Kind::null) return;
    if (root_) node->fail("a second YAML document starts here; a config is one document");
    root_ = node;
  }

  std::shared_ptr<const SourceFile> file_;
  YamlLimits limits_;
  std::vector<Open> open_;
  std::map<YAML::anchor_t, NodePtr> anchors_;
  NodePtr root_;
};

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

/// After a syntax error: a value whose quote stays open on its line is a likelier cause than what the parser
/// saw.
void refuse_unclosed_quote(const SourceFile& file, std::size_t error_line) {
  std::string_view rest = file.text;
  for (std::size_t k = 0; k < error_line && !rest.empty(); ++k) {
    const std::string_view line = take_line(rest);
    for (std::size_t at = line.find_first_of("\"'#"); at != line.npos && line[at] != '#';
         at = line.find_first_of("\"'#", at + 1)) {
      const std::string_view before = trim(line.substr(0, at));
      if (before.empty() || std::string_view(":,[{-").find(before.back()) == line.npos) continue;
      const std::size_t end = closing_quote(line, at);
      if (end == line.npos)
        throw InputError(
            {file.name, k + 1, at + 1},
            fmt::format("not valid YAML on line {}, probably because this quote is not closed", error_line));
      at = end;
    }
  }
}

// yaml-cpp reads some tab-indented lines as if they were not indented, which moves their keys.
void refuse_tab_indentation(const SourceFile& file) {
  std::string_view rest = file.text;
  for (std::size_t number = 1; !rest.empty(); ++number) {
    const std::string_view line = take_line(rest);
    if (line.starts_with('\t') && !trim(line).empty() && !trim(line).starts_with('#')) {
      throw InputError({file.name, number, 1}, "YAML indents with spaces, but this line starts with a tab");
    }
  }
}

}  // namespace

NodePtr parse_yaml(SourceFile file) {
  std::string text = file.text;
  // In JSON a tab can only be white space.
  if (nlohmann::json::accept(text)) {
    std::replace(text.begin(), text.end(), '\t', ' ');
  } else {
    refuse_tab_indentation(file);
  }
  const auto shared = std::make_shared<const SourceFile>(std::move(file));
  check_beginnings(text, shared);
  std::istringstream stream(text);
  TreeBuilder builder(shared);
  try {
    YAML::Parser parser(stream);
    while (parser.HandleNextDocument(builder)) {
    }
  } catch (const YAML::Exception& error) {
    const Place place{shared->name, static_cast<std::size_t>(error.mark.line + 1),
                      static_cast<std::size_t>(error.mark.column + 1)};
    const std::size_t no_break = shared->text.find("\u00A0");
    const std::string hint =
        no_break == std::string::npos
            ? ""
            : fmt::format("; line {} has a no-break space, which YAML does not take for a space",
                          line_at(shared->text, no_break));
    refuse_unclosed_quote(*shared, place.line);
    throw InputError(place, "not valid YAML: " + error.msg + hint);
  }
  return builder.root();
}

NodePtr read_yaml(const std::filesystem::path& path, const Warn& warn) {
  return parse_yaml({.name = path.string(),
                     .text = read_text_file(path, warn, {.max_bytes = kMaxFileBytes}),
                     .folder = path.parent_path()});
}

std::string written_item(const Node& item) {
  const std::string& text = item.file->text;
  const std::size_t start = text.rfind('\n', item.offset) + 1;
  const std::string lines = text.substr(start, text.find("\n\n", start) - start);
  return lines.ends_with('\n') ? lines : lines + '\n';
}

}  // namespace knaplab::config
