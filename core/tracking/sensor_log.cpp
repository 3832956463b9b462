#include "core/tracking/sensor_log.h"

#include <fmt/core.h>

#include "core/base/statistics.h"
#include "core/base/units.h"
#include "core/tracking/log_columns.h"

namespace pinna {

SensorLog readSensorLog(const Path& file, Warnings& warnings, const LogUnits&) {
    const Table table = Table::read(file, warnings);
    const LogColumns columns(table);
    if (!columns.has(Quantity::Gyro) || !columns.has(Quantity::Accel)) {
        throw FileError(file, "is not a sensor log: it needs columns t, gx, gy, gz, ax, ay, az");
    }
    const std::vector<double> timesS = columns.timesS();

    SensorLog log;
    log.reserve(table.rows());
    std::vector<double> accelerations;
    for (std::size_t row = 0; row < table.rows(); ++row) {
        log.push_back({timesS[row], columns.vector(Quantity::Gyro, row),
                       columns.vector(Quantity::Accel, row),
                       columns.optionalVector(Quantity::Mag, row).value_or(Vec3{}),
                       columns.pose(row), columns.moving(row)});
        accelerations.push_back(norm(log.back().accelMS2));
    }
    if (const double usual = median(accelerations); usual < 4.0 || usual > 40.0) {
        throw FileError(file,
                        fmt::format("the accelerometer reads about {:.4g}, which is not m/s²; "
                                    "name its unit in the header",
                                    usual));
    }
    return log;
}

}  // namespace pinna
