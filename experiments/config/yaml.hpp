#pragma once

#include "knaplab/core/io/node.hpp"

namespace knaplab::config {

/// Both refuse bad syntax, repeated keys and whatever passes limits.hpp, with an InputError.
NodePtr parse_yaml(SourceFile file);
NodePtr read_yaml(const std::filesystem::path& path, const Warn& warn);

/// The lines of a list's item as they are written, in a file where a blank line ends each item.
std::string written_item(const Node& item);

}  // namespace knaplab::config
