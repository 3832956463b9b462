#include "core/tracking/sensor_log.h"

#include <algorithm>

#include <fmt/core.h>

#include "core/tracking/log_units.h"
#include "core/tracking/logger_folder.h"
#include "core/tracking/time_steps.h"

namespace pinna {
namespace {

void warnOfGaps(const SensorLog& log, const Path& file, Warnings& warnings) {
    constexpr double kShortestGapS = 0.25;
    const std::vector<double> stepsS = timeStepsS(log);
    const auto longest = std::ranges::max_element(stepsS);
    if (stepsS.empty() || *longest <= kShortestGapS) return;
    const double limitS = gapThresholdS(stepsS, kShortestGapS);
    if (const auto gaps = std::ranges::count_if(stepsS, [&](double s) { return s > limitS; })) {
        warn(
            warnings, file,
            fmt::format("time has {} {}, the longest of {:.4g} s after t = {:.3f} s", gaps,
                        gaps == 1 ? "gap" : "gaps", *longest, log[longest - stepsS.begin()].timeS));
    }
}

SensorLog readSensorTable(const Path& file, Warnings& warnings, const LogUnits& units) {
    const Table table = Table::read(file, warnings);
    const LogColumns columns(table);
    if (!columns.has(Quantity::Gyro) || !columns.has(Quantity::Accel)) {
        throw FileError(file, "is not a sensor log: it needs columns t, gx, gy, gz, ax, ay, az");
    }
    const bool hasTimes = columns.has(Quantity::Time);
    const auto times =
        hasTimes && !units.rateHz ? columns.timesS() : std::vector<double>(table.rows());

    SensorLog log;
    log.reserve(table.rows());
    bool hasReadings = false;
    for (std::size_t row = 0; row < table.rows(); ++row) {
        const auto field = columns.optionalVector(Quantity::Mag, row);
        hasReadings = hasReadings || field;
        log.push_back({times[row], columns.vector(Quantity::Gyro, row),
                       columns.vector(Quantity::Accel, row), field.value_or(Vec3{}),
                       columns.pose(row), columns.moving(row)});
    }
    settleUnits(log,
                {hasTimes ? std::optional(columns.statedUnit(Quantity::Time)) : std::nullopt,
                 columns.statedUnit(Quantity::Gyro), columns.statedUnit(Quantity::Accel),
                 columns.statedUnit(Quantity::Mag)},
                units, file, warnings);

    columns.warnOfUnusable(Quantity::Quaternion, warnings);
    columns.warnOfUnusable(Quantity::Mag, warnings);
    if (hasReadings && std::ranges::none_of(log, &ImuSample::hasField)) {
        warn(warnings, file, "the magnetometer reads only 0, 0, 0; tracking goes on without it");
    }
    return log;
}

}  // namespace

SensorLog readSensorLog(const Path& file, Warnings& warnings, const LogUnits& units) {
    const auto folder = loggerFolderOf(file);
    SensorLog log =
        folder ? readLoggerFolder(*folder, warnings) : readSensorTable(file, warnings, units);
    if (folder) {
        constexpr StatedUnit kFixed = StatedUnit::Named;
        settleUnits(log, {kFixed, kFixed, kFixed, kFixed}, units, *folder, warnings);
    }
    warnOfGaps(log, folder.value_or(file), warnings);
    return log;
}

}  // namespace pinna
