#include "core/tracking/filters/heading_loop.h"

#include "core/base/units.h"
#include "core/geometry/direction.h"

namespace pinna {
namespace {

/// At this speed, errors of the gyroscope's scale add as much variance as time does.
constexpr double kDoublingSpeedRadS = radians(200.0);
/// Following the field this much faster than the bias is learnt keeps the two from ringing.
constexpr double kLeadOverBias = 3.0;

}  // namespace

void HeadingLoop::age(double speedRadS, double biasEvidenceS, double stepS) {
    const double doubt = (1.0 + speedRadS / kDoublingSpeedRadS) / square(std::max(timeS_, stepS)) +
                         square(kLeadOverBias / biasEvidenceS);
    evidenceS_ /= 1.0 + evidenceS_ * doubt * stepS;
}

double HeadingLoop::correctionRad(const Vec3& fieldInWorldUT, double weightS) {
    if (weightS == 0.0) return 0.0;
    evidenceS_ += weightS;
    return -azimuthOf(fieldInWorldUT) * weightS / evidenceS_;
}

}  // namespace pinna
