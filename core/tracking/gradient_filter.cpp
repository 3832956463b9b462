#include "core/tracking/gradient_filter.h"

#include "core/base/units.h"
#include "core/tracking/alignment_cost.h"

namespace pinna {

void GradientFilter::start(const Rotation& worldFromSensor, const ImuSample&) {
    worldFromSensor_ = worldFromSensor;
}

Rotation GradientFilter::advance(const ImuSample& sample, double stepS) {
    const Rotation byGyro = worldFromSensor_ * Rotation::fromVector(sample.gyroRadS * stepS);

    AlignmentCost cost;
    if (sample.accelMS2 != Vec3{}) cost.add(kUp, normalized(sample.accelMS2));
    if (sample.hasField()) {
        const Vec3 field = normalized(sample.magUT);
        const Vec3 inWorld = byGyro * field;  // Its dip is kept, and its heading turned to north.
        cost.add({std::hypot(inWorld.x, inWorld.y), 0.0, inWorld.z}, field);
    }

    Vec4 q = Vec4::of(byGyro);
    for (int i = 0; i < settings_.iterations; ++i) {
        const Vec4 gradient = cost.gradient(q);
        const double curvature = cost.curvature(q, gradient, gradient);
        if (curvature < 1e-24) break;
        q = q - gradient * (dot(gradient, gradient) / curvature);
    }

    const double share = lowPassStep(stepS, settings_.timeConstantS);
    worldFromSensor_ =
        (Vec4::of(byGyro) * (1.0 - share) + Vec4::of(q.rotation()) * share).rotation();
    return worldFromSensor_;
}

}  // namespace pinna
