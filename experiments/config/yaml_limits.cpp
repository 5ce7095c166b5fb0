// yaml-cpp gives no event for a `[` or `{` that might be a key until it has found its end, and keeps some 250
// bytes for each token between. Only the end of the text stops that. So longer and longer beginnings of a
// large config are parsed first, which needs no second opinion on what is a bracket and what is text.
#include "knaplab/experiments/config/yaml_limits.hpp"

#include <fmt/format.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <sstream>

#include "knaplab/experiments/config/limits.hpp"

namespace knaplab::config {
namespace {

constexpr std::size_t kMaxTextBytes = 10 * kMaxFileBytes;  ///< With every alias written out.

void check_beginning(std::string_view beginning, const std::shared_ptr<const SourceFile>& file) try {
  std::istringstream stream{std::string(beginning)};
  YAML::Parser parser(stream);
  YamlLimits limits(file);
  while (parser.HandleNextDocument(limits)) {
  }
} catch (const YAML::Exception&) {  // It is cut, after all. A real fault comes up again.
}

}  // namespace

void YamlLimits::OnDocumentStart(const YAML::Mark& /*mark*/) {
  // yaml-cpp yields empty documents without end on some stray characters, such as a comma.
  if (++documents_ > kMaxDepth)
    throw InputError({file_->name}, "not valid YAML: a stray ',' or too many '---' lines");
}

void YamlLimits::OnNull(const YAML::Mark& /*mark*/, YAML::anchor_t anchor) { add({}, anchor); }

void YamlLimits::OnScalar(const YAML::Mark& /*mark*/, const std::string& /*tag*/, YAML::anchor_t anchor,
                          const std::string& value) {
  add({.bytes = value.size()}, anchor);
}

void YamlLimits::OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) {
  const auto found = anchors_.find(anchor);
  if (found == anchors_.end()) refuse(mark, "this alias stands inside its own anchor");
  add(found->second, YAML::NullAnchor);
}

void YamlLimits::OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                                 YAML::EmitterStyle::value /*style*/) {
  open(mark, anchor);
}

void YamlLimits::OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                            YAML::EmitterStyle::value /*style*/) {
  open(mark, anchor);
}

void YamlLimits::open(const YAML::Mark& mark, YAML::anchor_t anchor) {
  open_.push_back({mark, anchor, Size()});
  if (open_.size() > kMaxDepth)
    refuse(mark, fmt::format("a config may nest {} levels deep at most", kMaxDepth));
}

void YamlLimits::close() {
  const Collection done = open_.back();
  open_.pop_back();
  add(done.size, done.anchor);
}

void YamlLimits::add(Size size, YAML::anchor_t anchor) {
  if (anchor != YAML::NullAnchor) anchors_[anchor] = size;
  if (open_.empty()) return;
  Collection& parent = open_.back();
  parent.size.nodes += size.nodes;
  parent.size.bytes += size.bytes;
  if (parent.size.nodes > kMaxNodes) {
    refuse(parent.mark,
           fmt::format("a config may have {} values at most, with its aliases written out", kMaxNodes));
  }
  if (parent.size.bytes > kMaxTextBytes) {
    refuse(parent.mark,
           fmt::format("a config may have {} bytes of text at most, with its aliases written out",
                       kMaxTextBytes));
  }
}

void YamlLimits::refuse(const YAML::Mark& mark, const std::string& cause) const {
  Node{.file = file_, .offset = static_cast<std::size_t>(mark.pos)}.fail(cause);
}

void check_beginnings(std::string_view text, const std::shared_ptr<const SourceFile>& file) {
  std::size_t next_check = 4096;  // No config that people write has as many.
  std::size_t marks = 0;
  for (std::size_t at = 0; (at = text.find_first_of("[{,", at)) != text.npos; ++at) {
    if (++marks < next_check) continue;
    check_beginning(text.substr(0, at), file);
    next_check *= 2;
  }
}

}  // namespace knaplab::config
