#include "core/tracking/filters/gradient_filter.h"

#include "core/base/units.h"
#include "core/tracking/filters/descent.h"

namespace pinna {

void GradientFilter::start(const Rotation& worldFromSensor, const ImuSample&) {
    worldFromSensor_ = worldFromSensor;
}

Rotation GradientFilter::advance(const ImuSample& sample, double stepS) {
    const Rotation byGyro = worldFromSensor_ * Rotation::fromVector(sample.gyroRadS * stepS);

    const Vec4 q = descend(AlignmentCost::of(sample, byGyro), Vec4::of(byGyro), settings_.descent,
                           settings_.iterations);

    const double share = lowPassStep(stepS, settings_.timeConstantS);
    worldFromSensor_ =
        (Vec4::of(byGyro) * (1.0 - share) + Vec4::of(q.rotation()) * share).rotation();
    return worldFromSensor_;
}

}  // namespace pinna
