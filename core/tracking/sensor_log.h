#pragma once

#include <vector>

#include "core/base/error.h"
#include "core/tracking/imu_sample.h"

namespace pinna {

/// At least one sample, in order of time.
using SensorLog = std::vector<ImuSample>;

/// What the user knows about a log that its header does not say.
struct LogUnits {
    /// The full scale of 16-bit counts, such as 2 for ±2 g and 250 for ±250 °/s.
    std::optional<double> accelRangeG;
    std::optional<double> gyroRangeDegS;
    std::optional<double> magStepUT;  ///< Of one count.
    /// For columns whose header names no unit: "ms", "deg/s", "g" and their like.
    std::string timeUnit;
    std::string gyroUnit;
    std::string accelUnit;
    std::optional<double> rateHz;  ///< For a log without times.
};

/// The numbers of a log cannot be in the units assumed; `LogUnits` can say what they are.
class UnitsNeeded : public FileError {
public:
    UnitsNeeded(const Path& file, const std::string& cause, LogUnits guess)
        : FileError(file, cause), likely(std::move(guess)) {}

    LogUnits likely;  ///< To offer to the user, never to be applied unasked.
};

/// From a table, or from the folder that the Sensor Logger app exports.
SensorLog readSensorLog(const Path& file, Warnings& warnings, const LogUnits& units = {});

}  // namespace pinna
