#include "knaplab/problems/suites/cec_data.hpp"

#include <fmt/format.h>

#include <bit>
#include <cmath>

#include "knaplab/core/hash.hpp"
#include "knaplab/core/io/text.hpp"
#include "knaplab/problems/reading/number_file.hpp"

namespace knaplab::suites {
namespace {

struct NumberLine {
  Place place;
  std::vector<double> numbers;
};

/// The first lines that are not blank, `most` of them at most.
std::vector<NumberLine> number_lines(const DataFiles& files, const std::string& name, std::size_t most) {
  const std::string text = files.text_of(name);
  std::vector<NumberLine> lines;
  instances::for_each_line(text, [&](std::string_view content, std::size_t number) {
    std::vector<instances::Word> words;
    instances::split_words(content, number, ",;", words);
    if (words.empty()) return true;
    NumberLine& line = lines.emplace_back();
    line.place = {files.path_of(name), number};
    line.numbers.reserve(words.size());
    for (const instances::Word& word : words) {
      const std::optional<double> value = parse_all<double>(word.text);
      if (!value || !std::isfinite(*value))
        throw InputError(line.place, in_quotes(word.text) + " is not a finite number");
      line.numbers.push_back(*value);
    }
    return lines.size() < most;
  });
  return lines;
}

std::vector<NumberLine> required_lines(const DataFiles& files, const std::string& name, std::size_t count) {
  std::vector<NumberLine> lines = number_lines(files, name, count);
  if (lines.size() == count) return lines;
  throw InputError({files.path_of(name), lines.empty() ? 0 : lines.back().place.line},
                   fmt::format("the file ends after {} of numbers, but the function needs {}",
                               counted(lines.size(), "line"), count));
}

/// One file serves all dimensions: a part takes the start of its line.
std::vector<double> read_shifts(const DataFiles& files, const std::string& name, std::size_t parts,
                                std::size_t dimension) {
  std::vector<double> shifts;
  for (NumberLine& line : required_lines(files, name, parts)) {
    if (line.numbers.size() < dimension) {
      throw InputError(line.place, fmt::format("the line has {}, but a shift needs {}",
                                               counted(line.numbers.size(), "number"), dimension));
    }
    line.numbers.resize(dimension);
    shifts.insert(shifts.end(), line.numbers.begin(), line.numbers.end());
  }
  return shifts;
}

std::vector<double> read_matrices(const DataFiles& files, const std::string& name, std::size_t parts,
                                  std::size_t dimension) {
  std::vector<double> matrices;
  for (const NumberLine& line : required_lines(files, name, parts * dimension)) {
    if (line.numbers.size() != dimension) {
      throw InputError(line.place, fmt::format("the line has {}, but a row of the matrix has {}",
                                               counted(line.numbers.size(), "number"), dimension));
    }
    matrices.insert(matrices.end(), line.numbers.begin(), line.numbers.end());
  }
  return matrices;
}

/// The permutations follow each other, wherever the lines break.
std::vector<double> read_shuffles(const DataFiles& files, const std::string& name, std::size_t parts,
                                  std::size_t dimension) {
  std::vector<double> shuffles;
  std::vector<bool> seen;
  Place end{files.path_of(name)};
  for (const NumberLine& line : number_lines(files, name, parts * dimension)) {
    for (const double number : line.numbers) {
      if (shuffles.size() % dimension == 0) seen.assign(dimension + 1, false);
      const bool is_index =
          number >= 1 && number <= static_cast<double>(dimension) && number == std::floor(number);
      if (!is_index || seen[static_cast<std::size_t>(number)]) {
        throw InputError(line.place, fmt::format("a shuffle has each of 1 to {} once, but this has {}{}",
                                                 dimension, format_number(number), is_index ? " twice" : ""));
      }
      seen[static_cast<std::size_t>(number)] = true;
      shuffles.push_back(number);
      if (shuffles.size() == parts * dimension) return shuffles;
    }
    end = line.place;
  }
  throw InputError(end, fmt::format("the file ends after {}, but the function needs {}",
                                    counted(shuffles.size(), "number"), parts * dimension));
}

}  // namespace

CecFileNames file_names_of(const CecCase& which) {
  return {.shifts = fmt::format("shift_data_{}.txt", which.number),
          .matrices = fmt::format("M_{}_D{}.txt", which.number, which.dimension),
          .shuffles = fmt::format("shuffle_data_{}_D{}.txt", which.number, which.dimension)};
}

CecData read_cec_data(const DataFiles& files, const CecCase& which) {
  const CecFunction& function = which.function();
  const CecFileNames names = file_names_of(which);
  const std::size_t parts = function.parts.size();
  CecData data;
  data.shifts = read_shifts(files, names.shifts, parts, which.dimension);
  if (function.is_rotated()) data.matrices = read_matrices(files, names.matrices, parts, which.dimension);
  if (function.is_shuffled()) data.shuffles = read_shuffles(files, names.shuffles, parts, which.dimension);
  return data;
}

std::string digest_of(std::vector<double> numbers) {
  static_assert(std::endian::native == std::endian::little);
  for (double& number : numbers) number += 0.0;  // Makes 0 of -0.
  return digest({reinterpret_cast<const char*>(numbers.data()), numbers.size() * sizeof(double)});
}

}  // namespace knaplab::suites
