#pragma once

#include "core/geometry/rotation.h"

namespace pinna {

/// Finds how far the magnetometer lags the gyroscope. A late field seems to swing along with each
/// turn, by the delay times the rate, which least squares picks out.
class FieldDelay {
public:
    /// The reading as it would be without the delay.
    Vec3 undone(const Vec3& fieldUT, const Vec3& rateRadS) const {
        return Rotation::fromVector(rateRadS * -delayS_) * fieldUT;
    }

    /// From a field that `undone` gave, and the rate, both in the world's frame.
    void learn(const Vec3& fieldUT, const Vec3& rateRadS, double trust, double stepS);

private:
    double delayS_ = 0.0;
    double evidence_ = 0.0;  ///< The integral of the squared swing, in rad²/s.
    Vec3 usualDirection_;
};

}  // namespace pinna
