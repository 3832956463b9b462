#include "core/eq/curve_table.h"

#include <algorithm>
#include <optional>
#include <set>
#include <sstream>

#include <fmt/core.h>

#include "core/base/statistics.h"
#include "core/io/files.h"
#include "core/io/table.h"
#include "core/io/text.h"

namespace pinna {
namespace {

/// The words over a column. A heading in an upper row also covers the empty cells to its right.
class Heading {
public:
    Heading(const Table& table, std::size_t column) {
        for (const auto& row : table.headerRows()) {
            std::size_t from = column;
            while (from > 0 && row[from].empty()) --from;
            std::string text = lowerCase(row[from]);
            std::ranges::replace_if(text, [](char c) { return c < 'a' || c > 'z'; }, ' ');
            std::istringstream stream(text);
            for (std::string word; stream >> word;)
                (from == column ? own_ : spanning_).insert(word);
        }
    }

    bool isEmpty() const { return own_.empty(); }
    bool says(std::initializer_list<const char*> words) const {
        return std::ranges::any_of(words, [&](const char* word) { return own_.contains(word); });
    }
    std::optional<Ear> ear() const {
        for (const auto* words : {&own_, &spanning_}) {
            const bool left = words->contains("left") || words->contains("l");
            if (left != (words->contains("right") || words->contains("r")))
                return left ? kLeftEar : kRightEar;
        }
        return std::nullopt;
    }

private:
    std::set<std::string> own_;
    std::set<std::string> spanning_;
};

bool holdsAnyNumber(const Table& table, std::size_t column) {
    for (std::size_t row = 0; row < table.rows(); ++row) {
        if (table.holdsNumber(row, column)) return true;
    }
    return false;
}

std::vector<double> numbersIn(const Table& table, std::size_t column) {
    std::vector<double> values;
    for (std::size_t row = 0; row < table.rows(); ++row)
        values.push_back(table.optionalNumber(row, column));
    std::erase_if(values, [](double value) { return std::isnan(value); });
    return values;
}

struct LevelColumn {
    std::size_t frequencies;
    std::size_t levels;
    Heading heading;
};

/// Each column of levels goes with the nearest column of frequencies to its left, or the only one.
std::vector<LevelColumn> findLevelColumns(const Table& table, Warnings& warnings) {
    std::vector<LevelColumn> columns;
    std::optional<std::size_t> frequencies;
    for (std::size_t column = 0; column < table.columns(); ++column) {
        const Heading heading(table, column);
        if (heading.says({"phase", "deg", "degrees", "note", "notes", "comment"})) continue;
        if (!holdsAnyNumber(table, column)) continue;
        const std::vector<double> values = numbersIn(table, column);
        const auto [lowest, highest] = std::ranges::minmax(values);
        if (highest > 400.0 || heading.says({"khz"})) {
            for (LevelColumn& earlier : columns)
                earlier.frequencies = frequencies ? earlier.frequencies : column;
            frequencies = column;
        } else if (heading.isEmpty() && !columns.empty() && columns.back().levels + 1 == column &&
                   (highest - lowest > 120.0 ||
                    std::abs(median(values) - median(numbersIn(table, column - 1))) > 30.0)) {
            warn(warnings, table.file(),
                 fmt::format("column {} has no name, and was taken for the phase", column + 1));
        } else {
            columns.push_back({frequencies.value_or(0), column, heading});
        }
    }
    if (!frequencies || columns.empty())
        throw FileError(table.file(),
                        "needs a column of frequencies in Hz and one of levels in dB");

    // AutoEq's results have the measurement among many curves derived from it.
    const auto isDerived = [](const LevelColumn& c) {
        return c.heading.says({"smoothed", "error", "equalization", "equalized", "eq", "target"});
    };
    if (!std::ranges::all_of(columns, isDerived)) std::erase_if(columns, isDerived);
    return columns;
}

}  // namespace

Curve curveFrom(std::vector<std::pair<double, double>> points, const Path& file) {
    std::ranges::sort(points);
    if (points.size() < 2 || points.front().first > 500.0 || points.back().first < 2000.0) {
        throw FileError(file, "is no frequency response: it must cover 500 Hz to 2 kHz at least");
    }
    Curve curve;
    for (const auto& [frequencyHz, levelDb] : points) {
        if (std::abs(levelDb) > 300.0)
            throw FileError(file,
                            fmt::format("has a level of {} dB, at {} Hz", levelDb, frequencyHz));
        curve.x.push_back(frequencyHz);
        curve.y.push_back(levelDb);
    }
    return curve;
}

Seatings readCurveTable(const Path& file, Warnings& warnings) {
    constexpr std::uintmax_t kLargestCurves = 64U << 20;
    constexpr std::size_t kMostCurveColumns = 200;
    constexpr std::size_t kMostCurveCells = 10'000'000;
    requireReadable(file);
    if (std::filesystem::file_size(file) > kLargestCurves)
        throw FileError(file, fmt::format("is larger than {} MB, the limit for responses",
                                          kLargestCurves >> 20));
    const Table table = Table::read(file, warnings);
    if (table.columns() > kMostCurveColumns || table.columns() * table.rows() > kMostCurveCells) {
        throw FileError(
            file,
            fmt::format(
                "has {} × {} cells; the limits for responses are {} columns and {} million cells",
                table.rows(), table.columns(), kMostCurveColumns, kMostCurveCells / 1'000'000));
    }
    const std::vector<LevelColumn> columns = findLevelColumns(table, warnings);
    const bool namesEars = std::ranges::any_of(
        columns, [](const LevelColumn& c) { return c.heading.ear().has_value(); });
    if (!namesEars && columns.size() > 1) {
        warn(warnings, file,
             fmt::format("its {} curves name no ear, and were averaged", columns.size()));
    }

    Seatings seatings;
    for (const LevelColumn& column : columns) {
        const double unitHz = Heading(table, column.frequencies).says({"khz"}) ? 1e3 : 1.0;
        std::vector<std::pair<double, double>> points;
        // A first row with an unreadable level passes for a heading.
        auto withoutLevel = std::ranges::count_if(table.headerRows(), [&](const auto& row) {
            return parseNumber(row[column.frequencies]).has_value();
        });
        for (std::size_t row = 0; row < table.rows(); ++row) {
            const double frequency = table.optionalNumber(row, column.frequencies) * unitHz;
            const double level = table.optionalNumber(row, column.levels);
            if (frequency > 0.0 && !std::isnan(level)) points.emplace_back(frequency, level);
            withoutLevel += frequency > 0.0 && std::isnan(level);
        }
        if (withoutLevel > 0) {
            warn(warnings, file,
                 fmt::format("column {} has no level for {} of its frequencies", column.levels + 1,
                             withoutLevel));
        }
        for (const Ear ear : kEars) {
            if (!namesEars || column.heading.ear() == ear)
                seatings[ear].push_back(curveFrom(points, file));
        }
    }
    return seatings;
}

}  // namespace pinna
