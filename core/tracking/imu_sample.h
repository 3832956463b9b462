#pragma once

#include <optional>

#include "core/geometry/rotation.h"

namespace pinna {

/// One reading of a motion sensor, on the sensor's own axes.
struct ImuSample {
    double timeS = 0.0;
    Vec3 gyroRadS;
    Vec3 accelMS2;  ///< Points up at rest.
    Vec3 magUT;     ///< Zero where there is no reading.

    /// The true pose of what is tracked, where a simulator or a camera knows it.
    std::optional<Rotation> reference;
    bool moving = true;  ///< Whether this sample counts when errors are summed.

    /// `worldFromSensor`, from a tracker that fuses for itself. Then no filter runs, and gyroscope
    /// and accelerometer are only what the orientation implies.
    std::optional<Rotation> orientation;
    std::optional<Vec3> positionM;

    bool hasField() const { return magUT != Vec3{}; }
};

}  // namespace pinna
