#include "core/tracking/orientation_filter.h"

#include <utility>

#include "core/geometry/direction.h"
#include "core/tracking/filters/fixed_filters.h"
#include "core/tracking/filters/gradient_filter.h"
#include "core/tracking/filters/gyro_filter.h"
#include "core/tracking/filters/madgwick_filter.h"
#include "core/tracking/filters/steady_filter.h"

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
    switch (settings.kind) {
        case FilterKind::Steady: break;
        case FilterKind::Gradient: return std::make_unique<GradientFilter>(settings.gradient);
        case FilterKind::Madgwick: return std::make_unique<MadgwickFilter>();
        case FilterKind::Gyro: return std::make_unique<GyroFilter>();
        case FilterKind::SteadyFixed: return std::make_unique<SteadyFixedFilter>(settings.steady);
        case FilterKind::GradientFixed:
            return std::make_unique<GradientFixedFilter>(settings.gradient);
    }
    return std::make_unique<SteadyFilter>(settings.steady);
}

}  // namespace pinna
