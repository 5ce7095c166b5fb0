// Finds a file's family. Bare numbers are first tried as a 0-1 knapsack, whose layouts are the commonest.
#include "knaplab/problems/reading/detection.hpp"

#include <fmt/format.h>

#include "knaplab/problems/families.hpp"
#include "knaplab/problems/reading/number_file.hpp"

namespace knaplab::instances {
namespace {

/// Only a small file fits two layouts by chance.
constexpr std::size_t kMostAmbiguousBytes = 20'000;

template <class Test>
std::vector<const FileFormat*> formats_that(const Test& test) {
  std::vector<const FileFormat*> found;
  for (const Family& family : families()) {
    if (family.files && test(*family.files)) found.push_back(&*family.files);
  }
  return found;
}

/// What a reader says counts only if the file turns out to be its own.
class Attempt {
 public:
  Attempt(const FileFormat& format, Source source, const config::Node& item) : format_(&format) {
    source.warn = [this](const std::string& message) { warnings_.push_back(message); };
    try {
      instances_ = format.read(source, item);
    } catch (const InputError&) {
      refusal_ = std::current_exception();
    }
  }

  bool fits() const { return !refusal_; }
  const std::string& format() const { return format_->names.front(); }
  Detected take(const Warn& warn) {
    for (const std::string& message : warnings_) warn_at(warn, {}, message);
    if (refusal_) std::rethrow_exception(refusal_);
    return {format_, std::move(instances_)};
  }

 private:
  const FileFormat* format_;
  std::vector<Instance> instances_;
  std::vector<std::string> warnings_;
  std::exception_ptr refusal_;
};

Detected read_unmarked(const Source& source, const config::Node& item) {
  Attempt usual(*families().front().files, source, item);
  if (usual.fits() && source.text.size() > kMostAmbiguousBytes) return usual.take(source.warn);
  const auto resembling = formats_that([file = NumberFile::of(source)](const FileFormat& format) {
    return format.resembles != nullptr && format.resembles(file);
  });
  std::vector<Attempt> others;
  others.reserve(resembling.size());
  for (const FileFormat* format : resembling) others.emplace_back(*format, source, item);
  std::stable_partition(others.begin(), others.end(), [](const Attempt& other) { return other.fits(); });
  if (others.size() > 1 && others[1].fits() && !usual.fits()) {
    source.refuse(0, fmt::format("the numbers fit the formats {} and {}; choose with {}", others[0].format(),
                                 others[1].format(), source.option("format")));
  }
  if (!others.empty() && !usual.fits()) return others[0].take(source.warn);
  if (!others.empty()) {
    source.remark(0, fmt::format("this is read as a 0-1 knapsack, but it {} {} {}",
                                 others[0].fits() ? "also fits" : "starts like a cut file of",
                                 source.option("format"), others[0].format()));
  }
  try {
    return usual.take(source.warn);
  } catch (const InputError& refusal) {
    const TextTable sample = sample_table(source);
    const auto is_as_wide = [&](const TextRow& row) {
      return row.cells.size() == sample.rows[1].cells.size();
    };
    if (sample.rows.size() < 10 || sample.rows[1].cells.size() < 5 ||
        !std::ranges::all_of(sample.rows, is_as_wide))
      throw;
    throw InputError(fmt::format("{}; if its rows are samples for feature selection, give {} features",
                                 refusal.what(), source.option("format")));
  }
}

}  // namespace

Detected read_detected(const Source& source, const config::Node& item) {
  if (trim(source.text).empty()) source.refuse(0, "the file is empty");
  const std::string& name = source.options.format;
  const bool is_named = !name.empty() && !same_name(name, "auto");
  const auto certain = formats_that([&](const FileFormat& format) {
    const auto is_it = [&](const std::string& own) { return same_name(own, name); };
    return is_named ? std::ranges::any_of(format.names, is_it) || std::ranges::any_of(format.aliases, is_it)
                    : format.is_marked != nullptr && format.is_marked(source, item);
  });
  if (!certain.empty()) return {certain[0], certain[0]->read(source, item)};
  if (!is_named) return read_unmarked(source, item);
  throw InputError(
      unknown_name("format", name, find_named(instance_sources().front().settings, "format")->type.words));
}

}  // namespace knaplab::instances
