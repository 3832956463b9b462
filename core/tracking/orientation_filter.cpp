#include "core/tracking/orientation_filter.h"

#include <utility>

#include "core/geometry/direction.h"
#include "core/tracking/gradient_filter.h"

namespace pinna {

Rotation OrientationFilter::update(const ImuSample& sample) {
    if (const auto lastTimeS = std::exchange(lastTimeS_, sample.timeS)) {
        return advance(sample, std::max(0.0, sample.timeS - *lastTimeS));
    }
    const Rotation first = orientationAtRest(sample);
    start(first, sample);
    return first;
}

Rotation orientationAtRest(const ImuSample& sample) {
    const Rotation tilt = Rotation::between(normalized(sample.accelMS2, kUp), kUp);
    const double headingRad =
        sample.hasField() ? azimuthOf(tilt * sample.magUT) : tilt.angles().yawRad;
    return Rotation::fromVector(kUp * -headingRad) * tilt;
}

std::unique_ptr<OrientationFilter> makeFilter(const FilterSettings& settings) {
    return std::make_unique<GradientFilter>(settings.gradient);
}

}  // namespace pinna
