#include "core/tracking/filters/tilt_loop.h"

#include "core/base/units.h"

namespace pinna {
namespace {

/// The plain mean serves for this long.
constexpr double kLevellingS = 1.5;

}  // namespace

bool TiltLoop::settled() const {
    return ageS_ > kLevellingS;
}

Vec3 TiltLoop::correctionRad(const Vec3& accelInWorldMS2, double stepS) {
    const Vec3 accelG = accelInWorldMS2 / kGravityMS2;
    ageS_ += stepS;
    if (!settled()) {
        const Vec3 meanG = kUp + (accelG - kUp) * (stepS / ageS_);
        return Rotation::between(normalized(meanG, kUp), kUp).vector();
    }
    // A Butterworth low-pass that delays by `timeS_`, in the frame where its output is up.
    const double timeS = std::max(timeS_, 2.0 * stepS);
    rateRadS_ += (cross(accelG, kUp) / timeS - rateRadS_) * lowPassStep(stepS, timeS / 2.0);
    return rateRadS_ * stepS;
}

}  // namespace pinna
