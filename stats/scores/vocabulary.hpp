#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "knaplab/stats/ranks.hpp"

namespace knaplab::stats {

inline constexpr std::string_view kInstanceWords =
    " instance dataset data problem function benchmark task instancia problema probleme instanz datensatz ";
inline constexpr std::string_view kAlgorithmWords =
    " algorithm algo alg method solver optimizer optimiser classifier model algoritmo algorithme algorithmus "
    "algorithmen metodo methode ";
inline constexpr std::string_view kRunWords =
    " run seed trial repetition rep fold replicate lauf ejecucion execution ";
inline constexpr std::string_view kScoreWords =
    " best value score result fitness objective profit accuracy error mean valor valeur wert ";
/// These could be the names of algorithms too, so they count only where nothing else does.
inline constexpr std::string_view kWeakInstanceWords =
    " func fun fn f fid file filename block case sample graph split ";

inline constexpr std::string_view kSizeWords = " n m d items size dim dimension ";

/// Whether a heading is one of the listed words, apart from such as "name" and "id".
bool heading_says(std::string_view heading, std::string_view list);

/// What a heading or label says of its numbers. Those first are the likeliest to be wanted.
enum class Statistic { mean, median, score, best, unknown, other };

Statistic statistic_of(std::string_view text);

/// "GA_mean" as the algorithm "GA" and the statistic "mean". One of the two may be empty.
struct HeadingParts {
  std::string name;
  std::string statistic;
};

HeadingParts split_heading(const std::string& heading);

/// Whether a heading names what papers say of an instance beside the scores, such as its size or optimum.
bool names_a_fact(std::string_view heading);

/// Whether lower is usually better for what the text names.
bool names_a_loss(std::string_view text);

/// That of a cell such as "min" or "higher".
std::optional<Better> direction_named(std::string_view cell);
/// Whether a row with that label sums others up.
bool names_a_summary(std::string_view label);

}  // namespace knaplab::stats
