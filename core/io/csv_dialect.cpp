#include "core/io/csv_dialect.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>

#include "core/io/text.h"

namespace pinna {
namespace {

long numberScore(const CsvDialect& dialect, std::span<const std::string_view> lines) {
    long score = 0;
    std::vector<std::string_view> cells;
    for (const std::string_view line : lines) {
        dialect.split(line, cells);
        long lineScore = 0;
        for (const std::string_view cell : cells) {
            if (!cell.empty()) lineScore += parseNumber(cell, dialect.decimalMark) ? 2 : -1;
        }
        score += std::max(lineScore, 0L);
    }
    return score;
}

/// Up to here digits and powers of ten are exact doubles, so their quotient is rounded rightly.
constexpr std::array kPowersOfTen{1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                  1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};

/// The end of the number at `start`, or `start` if there is none.
const char* readDecimal(const char* start, const char* end, char decimalMark, double& value) {
    const bool negative = start != end && *start == '-';
    const char* at = start + negative;
    std::uint64_t digits = 0;
    const auto readDigits = [&]() -> std::size_t {
        const char* const first = at;
        for (; at != end && *at >= '0' && *at <= '9'; ++at) digits = 10 * digits + (*at - '0');
        return at - first;
    };
    const std::size_t wholes = readDigits();
    const bool hasMark = at != end && *at == decimalMark;
    at += hasMark;
    const std::size_t decimals = hasMark ? readDigits() : 0;
    if (wholes + decimals == 0) return start;
    if (wholes + decimals < kPowersOfTen.size() && (at == end || (*at != 'e' && *at != 'E'))) {
        value = std::copysign(digits / kPowersOfTen[decimals], 0.5 - negative);
        return at;
    }
    if (decimalMark != '.') return start;
    const auto [stop, code] = std::from_chars(start, end, value);
    return code == std::errc() ? stop : start;
}

}  // namespace

CsvDialect CsvDialect::detect(std::span<const std::string_view> lines) {
    CsvDialect best;
    long bestScore = 0;
    for (const char separator : {',', '\t', ';', '|', ' '}) {
        for (const char decimalMark : {'.', ','}) {
            const long score = numberScore({separator, decimalMark}, lines);
            if (score <= bestScore) continue;
            best = {separator, decimalMark};
            bestScore = score;
        }
    }
    return best;
}

void CsvDialect::split(std::string_view line, std::vector<std::string_view>& cells) const {
    const auto separates = [&](char c) {
        return c == separator || (separator == ' ' && c == '\t');
    };
    // A spreadsheet that took each line for one cell saves it in quotes.
    if (line.starts_with('"') && line.find('"', 1) == line.size() - 1) {
        line = line.substr(1, line.size() - 2);
    }
    cells.clear();
    std::size_t start = 0;
    bool quoted = false;
    for (std::size_t i = 0; i <= line.size(); ++i) {
        if (i < line.size()) {
            if (line[i] == '"') quoted = !quoted;
            if (quoted || !separates(line[i])) continue;
        }
        std::string_view cell = trimmed(line.substr(start, i - start));
        start = i + 1;
        if (cell.empty() && separator == ' ') continue;
        if (cell.size() >= 2 && cell.front() == '"' && cell.back() == '"') {
            cell = trimmed(cell.substr(1, cell.size() - 2));
        }
        cells.push_back(cell);
    }
}

std::size_t CsvDialect::readPlain(std::string_view line, std::vector<double>& values) const {
    values.clear();
    if (decimalMark == separator) return 0;
    std::size_t numbers = 0;
    const char* const end = std::to_address(line.end());
    for (const char* at = std::to_address(line.begin());; ++at) {
        while (at != end && *at == ' ') ++at;
        double value = NAN;
        const char* const stop = readDecimal(at, end, decimalMark, value);
        numbers += stop != at;
        if (stop != at || separator != ' ') values.push_back(value);
        at = stop;
        if (at == end) return numbers;
        if (*at != separator) return 0;
    }
}

}  // namespace pinna
