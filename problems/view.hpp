#pragma once

#include "knaplab/problems/instance.hpp"
#include "knaplab/problems/scaled.hpp"

// The parts of a SolutionView that the families on bits share.
namespace knaplab {

/// A row for each 1: its number from 1, then `cells(index)`. The size is a count of `noun`s.
SolutionView chosen_view(const Bits& bits, const std::string& noun, SolutionView::Row headings,
                         std::function<SolutionView::Row(std::size_t)> cells);

/// Gives the view the value `total`, which is in the units of `amounts`.
void show_value(SolutionView& view, const Scaled& amounts, std::int64_t total);

/// Adds the rows "Total" and "Capacity" for its last two columns, the keys, and the fault if it is too heavy.
void show_load(SolutionView& view, const std::string& profit, const Load& load, std::int64_t weight);

/// An instance whose problem is its own data.
template <class Both>
Instance instance_of(const std::string& name, const std::shared_ptr<Both>& both, std::size_t numbers,
                     std::optional<int> decimals, const std::string& reading = "") {
  return {.name = name,
          .problem = both,
          .data = both,
          .reading = reading,
          .numbers = static_cast<std::int64_t>(numbers),
          .decimals = decimals};
}

/// For a problem whose solutions are nothing but their bits or coordinates. Without a `good_preset`, `solve`
/// takes one that suits the space.
std::shared_ptr<const InstanceData> plain_data(std::shared_ptr<const Problem> problem,
                                               std::string good_preset = "");

}  // namespace knaplab
