#pragma once

#include "core/tracking/sensor_log.h"

namespace pinna {

// The Sensor Logger app exports a folder with one table for each sensor, each at its own rate.

inline constexpr const char* kLoggerMagnetometerFile = "Magnetometer.csv";

/// `path` if it is a folder, or the complete export of which it is a file.
std::optional<Path> loggerFolderOf(const Path& path);

/// One sample for each row of the gyroscope, with the latest acceleration before it. A reading of
/// the magnetometer goes into the first sample after it only, since it is soon out of date.
SensorLog readLoggerFolder(const Path& folder, Warnings& warnings);

}  // namespace pinna
