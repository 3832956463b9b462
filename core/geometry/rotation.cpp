#include "core/geometry/rotation.h"

#include <algorithm>
#include <array>

#include "core/base/units.h"

namespace pinna {

Rotation Rotation::fromVector(const Vec3& turnRad) {
    const double angleSquared = dot(turnRad, turnRad);
    if (angleSquared < 1e-3) {  // One gyroscope step: the series is exact to 1e-13, and quicker.
        const Vec3 v = turnRad * (0.5 - angleSquared / 48.0 + square(angleSquared) / 3840.0);
        return {1.0 - angleSquared / 8.0 + square(angleSquared) / 384.0, v.x, v.y, v.z};
    }
    const double angle = std::sqrt(angleSquared);
    const Vec3 v = turnRad * (std::sin(angle / 2.0) / angle);
    return {std::cos(angle / 2.0), v.x, v.y, v.z};
}

Rotation Rotation::fromAngles(const YawPitchRoll& angles) {
    return fromVector(kUp * angles.yawRad) * fromVector(kLeft * angles.pitchRad) *
           fromVector(kFront * angles.rollRad);
}

Rotation Rotation::fromDegrees(double yaw, double pitch, double roll) {
    return fromAngles({radians(yaw), radians(pitch), radians(roll)});
}

Rotation Rotation::fromAxes(const Vec3& xAxis, const Vec3& yAxis, const Vec3& zAxis) {
    // The quaternion times 4w, 4x, 4y and 4z. The longest has lost the fewest digits.
    const Vec3 skew{yAxis.z - zAxis.y, zAxis.x - xAxis.z, xAxis.y - yAxis.x};
    const double xy = xAxis.y + yAxis.x;
    const double xz = xAxis.z + zAxis.x;
    const double yz = yAxis.z + zAxis.y;
    const std::array<Rotation, 4> multiples{{
        {1.0 + xAxis.x + yAxis.y + zAxis.z, skew.x, skew.y, skew.z},
        {skew.x, 1.0 + xAxis.x - yAxis.y - zAxis.z, xy, xz},
        {skew.y, xy, 1.0 - xAxis.x + yAxis.y - zAxis.z, yz},
        {skew.z, xz, yz, 1.0 - xAxis.x - yAxis.y + zAxis.z},
    }};
    return std::ranges::max(multiples, {}, &Rotation::length).normalized();
}

Rotation Rotation::between(const Vec3& from, const Vec3& to) {
    const Vec3 a = pinna::normalized(from);
    const Vec3 b = pinna::normalized(to);
    const double cosine = dot(a, b);
    if (cosine < -1.0 + 1e-12) {
        return fromVector(pinna::normalized(cross(a, std::abs(a.y) < 0.9 ? kLeft : kUp)) * kPi);
    }
    const Vec3 axis = cross(a, b);
    return Rotation{1.0 + cosine, axis.x, axis.y, axis.z}.normalized();
}

Vec3 Rotation::vector() const {
    return pinna::normalized({x, y, z}, {}) * std::copysign(angleRad(), w);
}

YawPitchRoll Rotation::angles() const {
    const double sinPitch = 2.0 * (w * y - x * z);
    if (std::abs(sinPitch) > 1.0 - 1e-12) {
        return {wrapped(2.0 * std::atan2(z, w)), std::copysign(kPi / 2.0, sinPitch), 0.0};
    }
    return {std::atan2(2.0 * (w * z + x * y), 1.0 - 2.0 * (y * y + z * z)), std::asin(sinPitch),
            std::atan2(2.0 * (w * x + y * z), 1.0 - 2.0 * (x * x + y * y))};
}

double Rotation::angleRad() const {
    return 2.0 * std::atan2(norm({x, y, z}), std::abs(w));
}

Rotation meanRotation(std::span<const Rotation> rotations) {
    Rotation sum{0.0};
    for (const Rotation& q : rotations) {
        const double sign = (sum.inverse() * q).w < 0.0 ? -1.0 : 1.0;
        sum = {sum.w + sign * q.w, sum.x + sign * q.x, sum.y + sign * q.y, sum.z + sign * q.z};
    }
    return sum.normalized();
}

Rotation slerp(const Rotation& from, const Rotation& to, double fraction) {
    return from * Rotation::fromVector((from.inverse() * to).vector() * fraction);
}

}  // namespace pinna
