#pragma once

#include "core/geometry/direction.h"
#include "tests/support/rendering.h"

/// A model that stands in for a listener, and says nothing about people. It judges by ITD alone.
namespace pinna::test {

inline constexpr double kGlanceRad = radians(60.0);

/// The azimuth of a sound that was heard facing ahead, and again after a glance to the left.
inline double modelAzimuthRad(const Stereo& ahead, const Stereo& glancing) {
    const double sine = itdUs(ahead);
    return std::atan2(sine, (sine * std::cos(kGlanceRad) - itdUs(glancing)) / std::sin(kGlanceRad));
}

/// Impulses that place every source further to the left than it is.
inline HrtfSet skewedSet(const std::string& name, double skewDeg) {
    HrtfSet set = impulseSet(evenDirections(200));
    set.name = name;
    for (auto& measurement : set.measurements)
        measurement.direction = Rotation::fromDegrees(-skewDeg, 0.0, 0.0) * measurement.direction;
    return set;
}

}  // namespace pinna::test
