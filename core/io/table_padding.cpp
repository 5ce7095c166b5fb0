#include "knaplab/core/io/table_padding.hpp"

#include <fmt/format.h>

namespace knaplab {
namespace {

constexpr std::size_t kCellsOfAnyFile = 200'000;
constexpr std::size_t kCellsPerWritten = 32;

bool is_too_sparse(std::size_t cells, std::size_t written) {
  return cells > kCellsOfAnyFile + kCellsPerWritten * written;
}

}  // namespace

void check_padding(std::size_t rows, std::size_t width, std::size_t written, const Place& widest) {
  if (!is_too_sparse(rows * width, written)) return;
  throw SparseTable(widest,
                    fmt::format("this line makes the table {} columns wide, but its {} rows fill less than "
                                "1 in {} of their cells; remove the columns that hold no data",
                                width, rows, kCellsPerWritten));
}

void check_merged(std::size_t cells, std::size_t written, const Place& merge) {
  if (!is_too_sparse(cells, written)) return;
  throw SparseTable(merge,
                    fmt::format("merged cells make the table over {} times as large as what is written in "
                                "it; merge fewer",
                                kCellsPerWritten));
}

}  // namespace knaplab
