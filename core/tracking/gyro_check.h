#pragma once

#include "core/tracking/sensor_log.h"

namespace pinna {

/// How a log's gyroscope compares with the turning of gravity that its accelerometer shows.
struct GyroCheck {
    /// What the gyroscope must be multiplied by to agree. Nothing where the log tilts too little.
    std::optional<double> factor;
    /// The gyroscope has the sensor tilting fast throughout, and gravity hardly follows.
    bool tiltsAlone = false;
};

GyroCheck checkGyroAgainstGravity(const SensorLog& log);

}  // namespace pinna
