#pragma once

#include "knaplab/core/io/sheets.hpp"

namespace knaplab {

inline constexpr std::size_t kLongestNote = 200;  ///< Of a Sheet, in bytes.

/// The tables of a text in LaTeX or else Markdown, with plain cells; none if it is neither. A cell that spans
/// several is repeated in each. Throws InputError.
std::vector<Sheet> marked_up_tables(std::string_view text, const std::string& file);
std::vector<Sheet> latex_tables(std::string_view text, const std::string& file);

/// What a reader sees of a cell: `\textbf{1 $\pm$ 2}` is "1 ± 2". `^` and `_` stay.
std::string plain_latex(std::string_view text);
/// The same for Markdown, with any HTML tags and LaTeX in it.
std::string plain_markdown(std::string_view text);

}  // namespace knaplab
