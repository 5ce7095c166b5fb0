#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace knaplab::stats {

/// A cell's leading number, without the deviation, rank, bold marks or signs of a test that papers add to it.
/// It is "inf" or "-inf", or else one that parse_number() takes.
std::optional<std::string> leading_score(std::string_view cell);

inline bool is_score(std::string_view cell) { return leading_score(cell).has_value(); }

}  // namespace knaplab::stats
