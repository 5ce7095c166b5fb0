#pragma once

#include <string_view>

#include "knaplab/core/error.hpp"

namespace knaplab {

/// A table that would take far more memory than its file suggests.
class SparseTable : public InputError {
 public:
  using InputError::InputError;
};

/// Readers fill short rows, so a small file can stand for a huge table. This throws SparseTable if the file
/// has `written` too few of its cells. `widest` is where the table gets its width.
void check_padding(std::size_t rows, std::size_t width, std::size_t written, const Place& widest);

/// The same for a table that has so many `cells` once its merged ones are repeated.
void check_merged(std::size_t cells, std::size_t written, const Place& merge);

/// A long text counts as several cells there.
constexpr std::size_t size_in_cells(std::string_view text) { return 1 + text.size() / 32; }

}  // namespace knaplab
