#include "core/tracking/filters/field_delay.h"

#include "core/base/units.h"

namespace pinna {
namespace {

constexpr double kUsualDirectionS = 0.5;
constexpr double kLongestDelayS = 0.1;
/// In favour of no delay: as much as a second of turning at 80 °/s.
constexpr double kPriorSwing = 2.0;
constexpr double kMostSwing = 500.0;

}  // namespace

void FieldDelay::learn(const Vec3& fieldUT, const Vec3& rateRadS, double trust, double stepS) {
    const Vec3 direction = normalized(fieldUT);
    if (usualDirection_ == Vec3{}) usualDirection_ = direction;
    usualDirection_ += (direction - usualDirection_) * lowPassStep(stepS, kUsualDirectionS);

    const Vec3 swingRadS = cross(rateRadS, direction);
    const double weightS = trust * stepS;
    evidence_ = std::min(evidence_ + weightS * dot(swingRadS, swingRadS), kMostSwing);
    delayS_ += weightS * dot(direction - usualDirection_, swingRadS) / (kPriorSwing + evidence_);
    delayS_ = std::clamp(delayS_, -kLongestDelayS, kLongestDelayS);
}

}  // namespace pinna
