#pragma once

#include "core/tracking/sensor_log.h"

namespace pinna {

inline constexpr double kFullScaleCounts = 32768.0;

/// `LogUnits` as factors from the numbers of a log to s, rad/s, m/s² and µT.
struct GivenFactors {
    /// Refuses a unit that is not known, a size that is not positive, and a range beside a unit.
    GivenFactors(const LogUnits& units, const Path& file);

    std::optional<double> time;
    std::optional<double> gyro;
    std::optional<double> accel;
    std::optional<double> mag;
    std::optional<double> rateHz;
};

}  // namespace pinna
