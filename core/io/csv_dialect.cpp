#include "core/io/csv_dialect.h"

#include <algorithm>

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

}  // namespace pinna
