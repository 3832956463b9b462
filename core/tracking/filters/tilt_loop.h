#pragma once

#include "core/geometry/rotation.h"

namespace pinna {

/// Levels an orientation by the velocity that it implies. A head goes nowhere, so its own
/// acceleration sums to nothing, while gravity leaking through a tilt keeps adding up.
class TiltLoop {
public:
    explicit TiltLoop(double timeS) : timeS_(timeS) {}

    /// Returns the turn to apply in the world's frame.
    Vec3 correctionRad(const Vec3& accelInWorldMS2, double stepS);
    /// Follows a correction of the heading.
    void turn(const Rotation& newFromOld) { rateRadS_ = newFromOld * rateRadS_; }

    /// Until then, the corrections undo the start and say nothing about the gyroscope.
    bool settled() const;
    void restart() { *this = TiltLoop(timeS_); }

private:
    double timeS_;
    double ageS_ = 0.0;
    Vec3 rateRadS_;
};

}  // namespace pinna
