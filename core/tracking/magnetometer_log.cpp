#include "core/tracking/magnetometer_log.h"

#include <algorithm>

#include <fmt/core.h>

#include "core/tracking/given_factors.h"
#include "core/tracking/log_columns.h"
#include "core/tracking/log_limits.h"
#include "core/tracking/logger_folder.h"

namespace pinna {
namespace {

/// So many columns may be a nine-axis log, whose first three are not the field.
constexpr std::size_t kColumnsOfNineAxes = 9;

bool risesLikeTime(const Table& table, std::size_t column) {
    for (std::size_t row = 1; row < table.rows(); ++row) {
        if (table.number(row, column) < table.number(row - 1, column)) return false;
    }
    return table.number(table.rows() - 1, column) > table.number(0, column);
}

std::vector<Vec3> fieldsByName(const Table& table, const LogColumns& columns, Warnings& warnings) {
    std::vector<Vec3> fields;
    for (std::size_t row = 0; row < table.rows(); ++row) {
        if (const auto field = columns.optionalVector(Quantity::Mag, row)) {
            fields.push_back(*field / columns.factor(Quantity::Mag));
        }
    }
    columns.warnOfUnusable(Quantity::Mag, warnings);
    return fields;
}

std::vector<Vec3> fieldsByPosition(const Table& table, Warnings& warnings) {
    std::vector<std::size_t> columns;  // Without those of labels, or after a last comma.
    for (std::size_t column = 0; column < table.columns(); ++column) {
        std::size_t row = 0;
        while (row < table.rows() && !table.holdsNumber(row, column)) ++row;
        if (row < table.rows()) columns.push_back(column);
    }
    const std::size_t count = columns.size();
    if (count > 3 && count < kColumnsOfNineAxes && risesLikeTime(table, columns[0])) {
        columns.erase(columns.begin());
    } else if (count != 3) {
        throw FileError(table.file(),
                        fmt::format("has {} columns of numbers, and does not say which hold the "
                                    "field; name them mx, my, mz in a first line",
                                    count));
    }
    if (columns.size() > 3 || !table.headerRows().empty()) {
        warn(warnings, table.file(),
             fmt::format("columns {}, {} and {} were taken for the field; to choose others, name "
                         "them mx, my, mz in a first line",
                         columns[0] + 1, columns[1] + 1, columns[2] + 1));
    }

    std::vector<Vec3> fields(table.rows());
    for (std::size_t row = 0; row < table.rows(); ++row) {
        for (int axis = 0; axis < 3; ++axis) fields[row][axis] = table.number(row, columns[axis]);
    }
    return fields;
}

/// The field alone is enough to calibrate, so a fault in the rest is only a warning.
SensorLog samplesIfUsable(const Path& file, Warnings& warnings, const LogUnits& units) {
    try {
        Warnings found;
        SensorLog samples = readSensorLog(file, found, units);
        for (std::string& warning : found) {
            if (std::ranges::count(warnings, warning) == 0) warnings.push_back(std::move(warning));
        }
        return samples;
    } catch (const FileError& error) {
        warnings.push_back(fmt::format("{}; only the magnetometer was read", error.what()));
        return {};
    }
}

}  // namespace

MagnetometerLog readMagnetometerLog(const Path& file, Warnings& warnings, const LogUnits& units) {
    const auto folder = loggerFolderOf(file);
    const Table table = Table::read(folder ? *folder / kLoggerMagnetometerFile : file, warnings);
    const LogColumns named(table);
    const bool hasMotion = named.has(Quantity::Gyro) && named.has(Quantity::Accel);
    const LogColumns columns(
        table, named.has(Quantity::Mag) || hasMotion ? Quantity::Unnamed : Quantity::Mag);

    MagnetometerLog log{.unitUT = GivenFactors(units, file).mag};
    if (columns.has(Quantity::Mag)) {
        log.fields = fieldsByName(table, columns, warnings);
    } else if (std::ranges::any_of(std::array{Quantity::Gyro, Quantity::Accel, Quantity::Quaternion,
                                              Quantity::Angles},
                                   [&](Quantity other) { return named.has(other); })) {
        throw FileError(table.file(), "has no columns mx, my, mz, for the magnetometer");
    } else {
        log.fields = fieldsByPosition(table, warnings);
    }
    if (std::ranges::any_of(log.fields, [](const Vec3& v) { return norm(v) > kLargestField; }))
        throw FileError(table.file(),
                        fmt::format("holds a field beyond {:.0e}, the limit", kLargestField));
    std::erase(log.fields, Vec3{});
    if (log.fields.empty())
        throw FileError(table.file(), "the magnetometer reads only 0, 0, 0, or nothing");

    if (folder || hasMotion) log.samples = samplesIfUsable(file, warnings, units);
    const StatedUnit stated = columns.statedUnit(Quantity::Mag);
    if (folder || stated == StatedUnit::Named) {
        if (log.unitUT && log.samples.empty())
            warn(warnings, file, "the log states its unit, so --mag-step was not used");
        log.unitUT = columns.factor(Quantity::Mag);
    } else if (!log.unitUT && stated == StatedUnit::None && !log.samples.empty() &&
               !units.accelRangeG) {
        log.unitUT = 1.0;  // That of a sensor log, unless it is in raw counts.
    }
    return log;
}

}  // namespace pinna
