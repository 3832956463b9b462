#pragma once

#include <span>
#include <string_view>
#include <vector>

namespace pinna {

/// How a text table separates its cells and writes its numbers.
struct CsvDialect {
    char separator = ',';  ///< A space stands for any run of blanks.
    char decimalMark = '.';

    /// The dialect under which these lines hold the most numbers and the least else.
    static CsvDialect detect(std::span<const std::string_view> lines);

    /// Fills `cells` with views into `line`, trimmed and unquoted.
    void split(std::string_view line, std::vector<std::string_view>& cells) const;

    /// Fills `values` from a line of only plain numbers and empty cells (NaN), in one fast pass.
    /// Gives the count of numbers, or 0 for any other line.
    std::size_t readPlain(std::string_view line, std::vector<double>& values) const;
};

}  // namespace pinna
