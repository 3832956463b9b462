#include "core/io/table_writer.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <utility>

#include "core/io/text.h"

namespace pinna {
namespace {

/// The largest double has 309 digits, and a cell also a sign and a comma.
constexpr std::size_t kMaxCellLength = 311;

constexpr auto kDigitPairs = [] {
    std::array<std::array<char, 2>, 100> pairs{};
    for (int i = 0; i < 100; ++i)
        pairs[i] = {static_cast<char>('0' + i / 10), static_cast<char>('0' + i % 10)};
    return pairs;
}();

/// By integers, which is several times faster than printing a double. Gives the number's end.
char* printNumber(char* at, double value, int decimals) {
    const double size = std::abs(value);
    if (size >= 1e18)
        return std::to_chars(at, at + kMaxCellLength, value, std::chars_format::fixed, 0).ptr;
    std::int64_t scale = 1;
    for (int i = 0; i < decimals; ++i) scale *= 10;
    auto whole = static_cast<std::int64_t>(size);
    std::uint64_t fraction = std::llrint((size - whole) * scale);
    if (std::cmp_equal(fraction, scale)) {
        ++whole;
        fraction = 0;
    }

    *at = '-';
    at += value < 0.0 && whole + fraction > 0;
    at = std::to_chars(at, at + 20, whole).ptr;
    if (fraction == 0) return at;
    for (int place = decimals; place > 0; place -= 2, fraction /= 100) {
        std::ranges::copy(kDigitPairs[fraction % 100], at + place - 1);
    }
    *at = '.';
    at += decimals;
    while (*at == '0') --at;
    return at + 1;
}

}  // namespace

std::string csvCell(const std::string& text) {
    std::string plain = trimmed(text).find_first_of("=+-@") == 0 ? "'" + text : text;
    // Where the comma is the decimal mark, spreadsheets split at semicolons.
    if (plain.find_first_of(",;\t\"\r\n") == std::string::npos) return plain;
    std::string quoted = "\"";
    for (const char c : plain) quoted.append(c == '"' ? 2 : 1, c);
    return quoted + '"';
}

TableWriter::TableWriter(const Path& file, std::vector<Column> columns)
    : file_(file), columns_(std::move(columns)) {
    for (const Column& column : columns_) row_ += csvCell(column.name) + ',';
    row_.back() = '\n';
    file_.append(row_);
    row_.resize(columns_.size() * kMaxCellLength);
}

void TableWriter::addRow(std::span<const double> values) {
    char* at = row_.data();
    for (std::size_t i = 0; i < columns_.size(); ++i) {
        if (std::isfinite(values[i])) at = printNumber(at, values[i], columns_[i].decimals);
        *at++ = ',';
    }
    at[-1] = '\n';
    file_.append({row_.data(), at});
}

void TableWriter::commit() {
    file_.commit();
}

}  // namespace pinna
