#pragma once

#include <cstdint>
#include <vector>

#include "knaplab/problems/suites/cec_tables.hpp"
#include "knaplab/problems/suites/data_files.hpp"

namespace knaplab::suites {

/// The numbers of one function in one dimension, part after part.
struct CecData {
  std::vector<double> shifts;
  std::vector<double> matrices;  ///< Row by row. Empty if no part is rotated.
  std::vector<double> shuffles;  ///< Permutations of 1 to the dimension. Empty unless the parts are hybrids.
};

/// The organisers' names for the files of those three.
struct CecFileNames {
  std::string shifts;
  std::string matrices;
  std::string shuffles;
};

CecFileNames file_names_of(const CecCase& which);

/// Reads what the organisers' code would, and checks its shape, but not whose numbers they are. Throws
/// InputError.
CecData read_cec_data(const DataFiles& files, const CecCase& which);

/// Shifts within ±80, orthogonal matrices and shuffles, which are the same on every CPU.
CecData generate_cec_data(const CecCase& which, std::uint64_t seed);

/// A digest() of the numbers as little-endian doubles, so that their spelling plays no part.
std::string digest_of(std::vector<double> numbers);

}  // namespace knaplab::suites
