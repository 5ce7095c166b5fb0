#pragma once

#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/mark.h>

#include <map>

#include "knaplab/core/io/node.hpp"

namespace knaplab::config {

/// Follows a parser's events, and throws InputError once a config is too deep, or too large with its aliases
/// written out.
class YamlLimits : public YAML::EventHandler {
 public:
  explicit YamlLimits(std::shared_ptr<const SourceFile> file) : file_(std::move(file)) {}

  void OnDocumentStart(const YAML::Mark& mark) override;
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override;
  void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                const std::string& value) override;
  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override;
  void OnSequenceStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value style) override;
  void OnMapStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value style) override;
  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override { close(); }

 private:
  struct Size {
    std::size_t nodes = 1;
    std::size_t bytes = 0;
  };

  struct Collection {
    YAML::Mark mark;
    YAML::anchor_t anchor;
    Size size;
  };

  void open(const YAML::Mark& mark, YAML::anchor_t anchor);
  void close();
  void add(Size size, YAML::anchor_t anchor);
  [[noreturn]] void refuse(const YAML::Mark& mark, const std::string& cause) const;

  std::shared_ptr<const SourceFile> file_;
  std::vector<Collection> open_;
  std::map<YAML::anchor_t, Size> anchors_;
  std::size_t documents_ = 0;
};

/// Throws where YamlLimits would, if a beginning of the `text` already breaks a limit. That takes little time
/// and memory, however much follows.
void check_beginnings(std::string_view text, const std::shared_ptr<const SourceFile>& file);

}  // namespace knaplab::config
