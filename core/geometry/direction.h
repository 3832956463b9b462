#pragma once

#include <vector>

#include "core/base/units.h"
#include "core/geometry/vec3.h"

namespace pinna {

/// Azimuth is positive to the left and elevation upward, as in SOFA.
inline Vec3 direction(double azimuthRad, double elevationRad) {
    const double level = std::cos(elevationRad);
    return {level * std::cos(azimuthRad), level * std::sin(azimuthRad), std::sin(elevationRad)};
}

inline Vec3 directionDeg(double azimuthDeg, double elevationDeg) {
    return direction(radians(azimuthDeg), radians(elevationDeg));
}

inline double azimuthOf(const Vec3& v) {
    return std::atan2(v.y, v.x);
}

inline double elevationOf(const Vec3& v) {
    return std::atan2(v.z, std::hypot(v.x, v.y));
}

/// Directions that share the sphere about equally: a Fibonacci lattice.
inline std::vector<Vec3> evenDirections(int count) {
    const double goldenAngle = kPi * (3.0 - std::sqrt(5.0));
    std::vector<Vec3> directions;
    directions.reserve(count);
    for (int i = 0; i < count; ++i) {
        directions.push_back(direction(i * goldenAngle, std::asin(1.0 - (2.0 * i + 1.0) / count)));
    }
    return directions;
}

}  // namespace pinna
