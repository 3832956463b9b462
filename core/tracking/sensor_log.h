#pragma once

#include <vector>

#include "core/base/error.h"
#include "core/tracking/imu_sample.h"

namespace pinna {

/// At least one sample, in order of time.
using SensorLog = std::vector<ImuSample>;

SensorLog readSensorLog(const Path& file, Warnings& warnings);

}  // namespace pinna
