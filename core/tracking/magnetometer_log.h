#pragma once

#include "core/tracking/sensor_log.h"

namespace pinna {

struct MagnetometerLog {
    std::vector<Vec3> fields;      ///< In the log's own unit, without rows of 0, 0, 0.
    std::optional<double> unitUT;  ///< µT per unit, where known.
    /// Empty unless the log also has time, gyroscope and accelerometer in usable units.
    SensorLog samples;
};

/// From a table with or without a header, a sensor log, or a folder of Sensor Logger.
MagnetometerLog readMagnetometerLog(const Path& file, Warnings& warnings,
                                    const LogUnits& units = {});

}  // namespace pinna
