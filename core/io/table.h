#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "core/base/error.h"

namespace pinna {

/// The numbers of a text table, however a person, a spreadsheet or a logger saved it.
/// All CSV input comes through here; docs/files.md lists what is understood.
class Table {
public:
    static Table read(const Path& file, Warnings& warnings);

    const Path& file() const { return file_; }
    std::size_t rows() const { return lines_.size(); }
    std::size_t columns() const { return columns_; }

    /// The rows that head the columns, top first, each with `columns()` cells. May be empty.
    const std::vector<std::vector<std::string>>& headerRows() const { return headerRows_; }

    bool holdsNumber(std::size_t row, std::size_t column) const;
    /// NaN for an empty cell. Text is refused, with its place.
    double optionalNumber(std::size_t row, std::size_t column) const;
    /// Anything but a finite number is refused, with its place.
    double number(std::size_t row, std::size_t column) const;

    /// An error that names the line of the file which holds `row`.
    FileError errorAt(std::size_t row, const std::string& cause) const;

private:
    friend class TableParser;

    struct Word {
        std::size_t row;
        std::string text;
    };

    std::string describe(std::size_t column) const;

    Path file_;
    std::size_t columns_ = 0;
    std::vector<std::vector<std::string>> headerRows_;
    std::vector<double> cells_;
    std::vector<std::uint32_t> lines_;
    std::map<std::size_t, Word> firstWords_;  ///< By column: the first cell that is no number.
};

}  // namespace pinna
