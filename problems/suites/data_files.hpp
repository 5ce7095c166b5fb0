#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <string>

struct zip;

namespace knaplab::suites {

/// The files of a folder or of its `input_data`, or those anywhere in a zip archive, by their bare names.
/// All members throw InputError. For one thread.
class DataFiles {
 public:
  explicit DataFiles(std::filesystem::path folder_or_zip);

  /// For messages. Within an archive it is "ARCHIVE/ENTRY".
  std::string path_of(const std::string& name) const;
  std::string text_of(const std::string& name) const;

 private:
  void open_archive();
  std::string unpack(const std::string& name) const;

  std::filesystem::path path_;
  std::shared_ptr<zip> archive_;
  std::map<std::string, std::string> entries_;  ///< The archive's first of each name.
};

}  // namespace knaplab::suites
