#pragma once

#include "knaplab/stats/scores/own_tables.hpp"
#include "knaplab/stats/scores/vocabulary.hpp"

namespace knaplab::stats {

struct HeadedTable {
  TextTable table;                  ///< With one header row.
  std::vector<HeadingParts> parts;  ///< By column, if that row was made of two.
  OwnTable own = OwnTable::no;
  std::optional<Better> noted;  ///< What the note below it says.
};

/// Finds the header of each sheet. Several are put below each other, with their names in a first column.
/// `keys` are headings that the user named. Throws InputError.
HeadedTable headed_table(std::vector<Sheet> sheets, const std::vector<std::string>& keys);

}  // namespace knaplab::stats
