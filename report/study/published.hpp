#pragma once

#include <set>
#include "knaplab/report/study/analysis.hpp"
#include "knaplab/report/tables/table.hpp"

namespace knaplab::report {

/// The study's metrics, with the published value and the difference under each of Mean, FRK and Time.
Table published_table(const Analysis& analysis);

/// Only the means, ours above theirs.
Table published_means_table(const Analysis& analysis);

/// How near our means are to the published ones, over any number of studies.
class Agreement {
 public:
  /// A study that repeats an earlier one's published values is left out, so that none counts twice.
  void add(const Analysis& analysis);

  std::size_t studies() const { return studies_; }
  std::string sentence() const;
  /// "78 of 80 means are within 1% and 80 within 5%"
  std::string counts() const;
  /// The same as a clause that stands alone.
  std::string brief() const;

 private:
  struct Differences {
    std::size_t count = 0;
    double largest = 0;  ///< With its sign.
    std::string largest_cell;
    std::string largest_study;

    void add(double difference, const std::string& cell, const std::string& study);
  };

  std::string percent_counts() const;
  std::string unit_counts() const;
  std::string largest_clause(const Differences& differences, const std::string& spelt) const;

  std::size_t studies_ = 0;
  std::size_t unfinished_ = 0;
  Differences in_percent_;
  std::size_t within_one_ = 0;
  std::size_t within_five_ = 0;
  Differences in_units_;  ///< Where percentages say nothing.
  std::size_t higher_ = 0;
  std::size_t lower_ = 0;
  std::set<std::string> seen_;
  std::vector<std::string> repeats_;
};

}  // namespace knaplab::report
