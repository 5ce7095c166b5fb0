#include "knaplab/problems/suites/data_files.hpp"

#include <fmt/format.h>
#include <zip.h>

#include <array>

#include "knaplab/core/io/text_file.hpp"

namespace knaplab::suites {
namespace {

constexpr std::size_t kMaxDataFileBytes = 20'000'000;  ///< The organisers' largest file has 2.5 MB.

}  // namespace

DataFiles::DataFiles(std::filesystem::path folder_or_zip) : path_(std::move(folder_or_zip)) {
  std::error_code ignored;
  if (!exists(path_, ignored)) throw InputError({path_.string()}, "there is no such folder or zip archive");
  if (!is_directory(path_, ignored)) {
    open_archive();
  } else if (is_directory(path_ / "input_data", ignored)) {
    path_ /= "input_data";
  }
}

void DataFiles::open_archive() {
  zip_t* opened = zip_open(path_.c_str(), ZIP_RDONLY, nullptr);
  if (opened == nullptr)
    throw InputError({path_.string()}, "this is neither a folder nor a whole, readable zip archive");
  archive_.reset(opened, zip_discard);
  const zip_int64_t count = zip_get_num_entries(opened, 0);
  for (zip_int64_t index = 0; index < count; ++index) {
    const char* name = zip_get_name(opened, index, 0);
    const std::string entry = name != nullptr ? name : "";
    entries_.emplace(entry.substr(entry.find_last_of("/\\") + 1), entry);
  }
}

std::string DataFiles::path_of(const std::string& name) const {
  const auto entry = entries_.find(name);
  return (path_ / "").string() + (entry != entries_.end() ? entry->second : name);
}

std::string DataFiles::text_of(const std::string& name) const {
  std::error_code ignored;
  const bool is_there = archive_ ? entries_.contains(name) : exists(path_ / name, ignored);
  if (!is_there) throw InputError({path_of(name)}, "the file is missing");
  std::string bytes = archive_ ? unpack(name) : read_bytes(path_ / name, {.max_bytes = kMaxDataFileBytes});
  return decode_text(std::move(bytes), path_of(name), {});
}

std::string DataFiles::unpack(const std::string& name) const {
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> entry(
      zip_fopen(archive_.get(), entries_.at(name).c_str(), 0), zip_fclose);
  std::array<char, 65536> buffer{};
  std::string bytes;
  // The sizes that an archive states may be false, so what comes out is counted.
  while (bytes.size() <= kMaxDataFileBytes) {
    const zip_int64_t count = entry ? zip_fread(entry.get(), buffer.data(), buffer.size()) : -1;
    if (count < 0) throw InputError({path_of(name)}, "the archive is damaged or encrypted");
    if (count == 0) return bytes;
    bytes.append(buffer.data(), count);
  }
  throw InputError({path_of(name)}, fmt::format("the file unpacks to more than {} bytes", kMaxDataFileBytes));
}

}  // namespace knaplab::suites
