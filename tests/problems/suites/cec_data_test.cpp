#include <fmt/ranges.h>
#include <zip.h>

#include "knaplab/problems/suites/cec_problem.hpp"
#include "knaplab/tests/problems/suites/suite_checks.hpp"

namespace knaplab::testing {
namespace {

using FileTexts = std::map<std::string, std::string>;

/// A composition of hybrids, which needs all three files.
suites::CecCase three_file_case() { return {&suites::cec_suites().at(1), 29, 10}; }

std::string rows_text(std::span<const double> numbers, std::size_t width, const std::string& line_end) {
  std::string text;
  for (std::size_t start = 0; start < numbers.size(); start += width)
    text += fmt::format(" {:.16e}{}", fmt::join(numbers.subspan(start, width), "  "), line_end);
  return text;
}

/// Laid out as the organisers' files are, with more numbers than are used.
FileTexts made_up_files(const suites::CecData& data) {
  return {{"shift_data_29.txt", rows_text(data.shifts, 10, " 7 7\r\n") + "1 2 3\r\n"},
          {"M_29_D10.txt", rows_text(data.matrices, 10, "\r\n") + "1 2 3\r\n"},
          {"shuffle_data_29_D10.txt", fmt::format("{}\t1\t1\n", fmt::join(data.shuffles, "\t"))}};
}

FileTexts official_files() {
  FileTexts files;
  for (const char* name : {"shift_data_29.txt", "M_29_D10.txt", "shuffle_data_29_D10.txt"})
    files[name] = read_file(public_data() / "suites/cec2017" / name);
  return files;
}

/// Writes the files into "code/input_data", and into the same folder within "code.zip".
void write_data(const Sandbox& box, const FileTexts& files) {
  zip_t* archive = zip_open((box.path() / "code.zip").c_str(), ZIP_CREATE, nullptr);
  for (const auto& [name, text] : files) {
    const std::string path = "code/input_data/" + name;
    box.write(path, text);
    zip_file_add(archive, path.c_str(), zip_source_buffer(archive, text.data(), text.size(), 0), 0);
  }
  REQUIRE(zip_close(archive) == 0);
}

std::string item_with_data(const std::filesystem::path& path) {
  return fmt::format("{{suite: cec2017, select: 29, data: '{}'}}", path.string());
}

TEST_CASE("a folder, its parent and a zip give the numbers that were written") {
  const suites::CecCase which = three_file_case();
  const suites::CecData written = generate_cec_data(which, 1);
  const Sandbox box;
  write_data(box, made_up_files(written));
  for (const char* path : {"code/input_data", "code", "code.zip"}) {
    const suites::CecData read = read_cec_data(suites::DataFiles(box.path() / path), which);
    CHECK(read.shifts == written.shifts);
    CHECK(read.matrices == written.matrices);
    CHECK(read.shuffles == written.shuffles);
  }
}

TEST_CASE("each kind of data enters a CEC problem's numbers") {
  const suites::CecCase which = three_file_case();
  const suites::CecData data = generate_cec_data(which, 1);
  for (const auto member :
       {&suites::CecData::shifts, &suites::CecData::matrices, &suites::CecData::shuffles}) {
    suites::CecData changed = data;
    std::swap((changed.*member).back(), *((changed.*member).end() - 2));
    CHECK(suites::CecProblem(which, changed).numbers() != suites::CecProblem(which, data).numbers());
  }
}

TEST_CASE("bad data is refused with its file and line, and with where to get the right data") {
  const std::string ten = "1 2 3 4 5 6 7 8 9 10\n";
  const FileTexts good = made_up_files(generate_cec_data(three_file_case(), 1));
  // A file, its text or none, and what follows its name in the message.
  const std::vector<std::array<std::string, 3>> faults{
      {"M_29_D10.txt", "none", ": the file is missing"},
      {"M_29_D10.txt", ten + ten, ":2: the file ends after 2 lines of numbers, but the function needs 30"},
      {"M_29_D10.txt", "0 " + good.at("M_29_D10.txt"),
       ":1: the line has 11 numbers, but a row of the matrix has 10"},
      {"M_29_D10.txt", ten + "1 nan", ":2: 'nan' is not a finite number"},
      {"shift_data_29.txt", "<html>", ":1: '<html>' is not a finite number"},
      {"shift_data_29.txt", ten + "\n" + ten + "1 2", ":4: the line has 2 numbers, but a shift needs 10"},
      {"shuffle_data_29_D10.txt", ten + "4 4",
       ":2: a shuffle has each of 1 to 10 once, but this has 4 twice"},
      {"shuffle_data_29_D10.txt", "0 1", ":1: a shuffle has each of 1 to 10 once, but this has 0"},
      {"shuffle_data_29_D10.txt", "11", ":1: a shuffle has each of 1 to 10 once, but this has 11"},
      {"shuffle_data_29_D10.txt", "1.5", ":1: a shuffle has each of 1 to 10 once, but this has 1.5"},
      {"shuffle_data_29_D10.txt", ten, ":1: the file ends after 10 numbers, but the function needs 30"},
      {"shift_data_29.txt", good.at("shift_data_29.txt"),
       ": these are not the organisers' numbers for cec2017 F29"}};
  for (const auto& [name, text, cause] : faults) {
    FileTexts files = good;
    files[name] = text;
    if (text == "none") files.erase(name);
    const Sandbox box;
    write_data(box, files);
    for (const char* path : {"code", "code.zip"}) {
      const std::string message = refusal_of_item(item_with_data(box.path() / path));
      CHECK_HAS(message, name + cause);
      CHECK_HAS(message,
                "CEC17_fast_pow-C++.zip at https://github.com/P-N-Suganthan/CEC2017-BoundContrained");
    }
  }
}

TEST_CASE("a missing, cut or damaged archive is refused") {
  const Sandbox box;
  write_data(box, made_up_files(generate_cec_data(three_file_case(), 1)));
  std::string bytes = box.read("code.zip");
  CHECK_HAS(refusal_of_item(item_with_data(box.path() / "other.zip")),
            "other.zip: there is no such folder or zip");
  CHECK_HAS(refusal_of_item(item_with_data(box.write("cut.zip", bytes.substr(0, bytes.size() / 2)))),
            "cut.zip: this is neither a folder nor a whole, readable zip archive");
  bytes.replace(500, 4, "oops");
  CHECK_HAS(refusal_of_item(item_with_data(box.write("bad.zip", bytes))),
            "bad.zip/code/input_data/M_29_D10.txt: the archive is damaged");
}

TEST_CASE("the organisers' numbers give one problem from a folder or a zip" * needs("public-data")) {
  const Sandbox box;
  write_data(box, official_files());
  const Instance zipped = instances_of(item_with_data(box.path() / "code.zip")).at(0);
  const Instance unzipped = instances_of(item_with_data(public_data() / "suites/cec2017")).at(0);
  CHECK(zipped.name == "cec2017-F29-D10");
  CHECK(zipped.problem->numbers() == unzipped.problem->numbers());
  CHECK(value_on_all_targets(*zipped.problem, Coordinates(10)) ==
        value_on_all_targets(*unzipped.problem, Coordinates(10)));
}

TEST_CASE("another year's data, or one other file, does not pass for official" * needs("public-data")) {
  CHECK_HAS(
      refusal_of_item(item_with_data(public_data() / "suites/cec2014")),
      "these are not the organisers' numbers for cec2017 F29 in 10 dimensions, but those of cec2014 F29");
  for (const auto& [name, text] : made_up_files(generate_cec_data(three_file_case(), 1))) {
    FileTexts files = official_files();
    files[name] = text;
    const Sandbox box;
    write_data(box, files);
    CHECK_HAS(refusal_of_item(item_with_data(box.path() / "code")),
              name + ": these are not the organisers' numbers");
  }
}

}  // namespace
}  // namespace knaplab::testing
