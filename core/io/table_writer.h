#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/io/files.h"

namespace pinna {

/// Writes CSV with commas and decimal points, in every locale.
class TableWriter {
public:
    struct Column {
        std::string name;
        int decimals = 6;  ///< Up to 18. Zeros at the end are left out.
    };

    TableWriter(const Path& file, std::vector<Column> columns);

    /// NaN leaves its cell empty.
    void addRow(std::span<const double> values);
    void commit();

private:
    OutputFile file_;
    std::vector<Column> columns_;
    std::string row_;
};

/// The text as one cell, which a spreadsheet neither splits nor takes for a formula.
std::string csvCell(const std::string& text);

}  // namespace pinna
