#pragma once

#include "core/geometry/vec3.h"

namespace pinna {

/// Turns an orientation to magnetic north: a Kalman filter of one state. It keeps the inverse of
/// the variance, counted in seconds of trusted field, which is also its present time constant.
class HeadingLoop {
public:
    explicit HeadingLoop(double timeS) : timeS_(timeS) {}

    /// Loses evidence: by time, by turning, and by a bias that has been watched only briefly.
    void age(double speedRadS, double biasEvidenceS, double stepS);
    /// Returns the turn to apply about up. `weightS` is the reading's duration times its trust.
    double correctionRad(const Vec3& fieldInWorldUT, double weightS);

    void restart() { evidenceS_ = 0.0; }

private:
    double timeS_;
    double evidenceS_ = 0.0;
};

}  // namespace pinna
