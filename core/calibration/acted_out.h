#pragma once

#include "core/calibration/procedure.h"
#include "core/tracking/simulated_sensor.h"

namespace pinna {

/// Has a simulated head act out one procedure, in simulated time, and returns what that found.
Calibration actOut(Procedure::Kind kind, const SensorFlaws& flaws, const Calibration& before);
/// Rest, six positions, magnetometer and nod.
Calibration actOutAll(const SensorFlaws& flaws);

}  // namespace pinna
