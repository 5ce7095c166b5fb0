#pragma once

#include "knaplab/problems/suites/cec_data.hpp"

// What is known of the organisers' data without holding it: data/cec_checksums.csv has a row for each
// function and dimension that they published, with the first 8 digits of digest_of() the numbers used from
// each file.
namespace knaplab::suites {

/// Those in which the function is defined, rising.
std::vector<std::size_t> official_dimensions(const CecSuite& suite, std::size_t number);

/// read_cec_data(), which also throws InputError unless the numbers are exactly the organisers'.
CecData read_official_data(const DataFiles& files, const CecCase& which);

}  // namespace knaplab::suites
