#include "core/tracking/logger_folder.h"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "core/tracking/log_columns.h"

namespace pinna {
namespace {

constexpr const char* kLoggerGyroscopeFile = "Gyroscope.csv";
constexpr const char* kLoggerAccelerationFile = "TotalAcceleration.csv";
constexpr double kStaleAccelerationS = 0.5;

struct SensorStream {
    std::vector<double> timesS;
    std::vector<Vec3> values;

    std::size_t countUntil(double timeS, std::size_t atLeast) const {
        while (atLeast < timesS.size() && timesS[atLeast] <= timeS) ++atLeast;
        return atLeast;
    }
};

SensorStream readSensorStream(const Path& file, Quantity quantity, Warnings& warnings) {
    const Table table = Table::read(file, warnings);
    const LogColumns columns(table, quantity);
    if (!columns.has(quantity) || columns.statedUnit(Quantity::Time) != StatedUnit::Named) {
        throw FileError(file, "needs the columns seconds_elapsed, x, y and z");
    }
    SensorStream stream{columns.timesS()};
    for (std::size_t row = 0; row < table.rows(); ++row) {
        stream.values.push_back(columns.vector(quantity, row));
    }
    return stream;
}

bool folderHolds(const Path& folder, const char* name) {
    std::error_code ignored;
    return std::filesystem::exists(folder / name, ignored);
}

}  // namespace

std::optional<Path> loggerFolderOf(const Path& path) {
    std::error_code ignored;
    if (std::filesystem::is_directory(path, ignored)) return path;
    const Path name = path.filename();
    Path folder = path.has_parent_path() ? path.parent_path() : ".";
    const bool isPart = name == kLoggerGyroscopeFile || name == kLoggerAccelerationFile ||
                        name == kLoggerMagnetometerFile;
    if (isPart && folderHolds(folder, name.c_str()) && folderHolds(folder, kLoggerGyroscopeFile) &&
        folderHolds(folder, kLoggerAccelerationFile))
        return folder;
    return std::nullopt;
}

SensorLog readLoggerFolder(const Path& folder, Warnings& warnings) {
    for (const char* name : {kLoggerGyroscopeFile, kLoggerAccelerationFile}) {
        if (folderHolds(folder, name)) continue;
        throw FileError(
            folder,
            fmt::format("is a folder without {}, which an export of Sensor Logger needs", name));
    }
    const auto gyro = readSensorStream(folder / kLoggerGyroscopeFile, Quantity::Gyro, warnings);
    const auto accel =
        readSensorStream(folder / kLoggerAccelerationFile, Quantity::Accel, warnings);
    const auto mag =
        folderHolds(folder, kLoggerMagnetometerFile)
            ? readSensorStream(folder / kLoggerMagnetometerFile, Quantity::Mag, warnings)
            : SensorStream{};

    SensorLog log;
    log.reserve(gyro.timesS.size());
    std::size_t accels = 1;  // Rows before the first acceleration borrow it.
    std::size_t fields = 0;
    std::size_t stale = 0;
    for (std::size_t row = 0; row < gyro.timesS.size(); ++row) {
        const double timeS = gyro.timesS[row];
        accels = accel.countUntil(timeS, accels);
        stale += std::abs(timeS - accel.timesS[accels - 1]) > kStaleAccelerationS;
        const std::size_t fieldsBefore = std::exchange(fields, mag.countUntil(timeS, fields));
        log.push_back({timeS, gyro.values[row], accel.values[accels - 1],
                       fields > fieldsBefore ? mag.values[fields - 1] : Vec3{}});
    }
    if (stale > 0) {
        warn(warnings, folder / kLoggerAccelerationFile,
             fmt::format("has no recent reading for {} rows of the gyroscope; the last was held",
                         stale));
    }
    if (!mag.values.empty() && std::ranges::none_of(log, &ImuSample::hasField)) {
        warn(warnings, folder / kLoggerMagnetometerFile,
             "reads only 0, 0, 0 while the gyroscope runs; tracking goes on without it");
    }
    return log;
}

}  // namespace pinna
