#include "core/io/table_writer.h"

#include <array>
#include <charconv>
#include <cmath>

namespace pinna {
namespace {

void appendNumber(std::string& text, double value, int decimals) {
    std::array<char, 400> digits;  // The largest double has 309 before the point.
    char* const start = digits.data();
    char* end =
        std::to_chars(start, start + digits.size(), value, std::chars_format::fixed, decimals).ptr;
    if (decimals > 0) {
        while (end[-1] == '0') --end;
        if (end[-1] == '.') --end;
    }
    const std::string_view number(start, end);
    text += number == "-0" ? "0" : number;
}

}  // namespace

std::string csvCell(const std::string& text) {
    std::string plain = text.find_first_of("=+-@") == 0 ? "'" + text : text;
    if (plain.find_first_of(",\"\r\n") == std::string::npos) return plain;
    std::string quoted = "\"";
    for (const char c : plain) quoted.append(c == '"' ? 2 : 1, c);
    return quoted + '"';
}

TableWriter::TableWriter(const Path& file, std::vector<Column> columns)
    : file_(file), columns_(std::move(columns)) {
    for (const Column& column : columns_) row_ += csvCell(column.name) + ',';
    row_.back() = '\n';
    file_.append(row_);
}

void TableWriter::addRow(std::span<const double> values) {
    row_.clear();
    for (std::size_t i = 0; i < columns_.size(); ++i) {
        if (std::isfinite(values[i])) appendNumber(row_, values[i], columns_[i].decimals);
        row_ += ',';
    }
    row_.back() = '\n';
    file_.append(row_);
}

void TableWriter::commit() {
    file_.commit();
}

}  // namespace pinna
