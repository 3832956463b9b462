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

    bool hasField() const { return magUT != Vec3{}; }
};

}  // namespace pinna
