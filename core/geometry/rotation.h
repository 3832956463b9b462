#pragma once

#include <optional>
#include <span>

#include "core/geometry/vec3.h"

namespace pinna {

/// Z-Y'-X'' angles. Positive is: to the left, nose down, right ear down.
struct YawPitchRoll {
    double yawRad = 0.0;
    double pitchRad = 0.0;
    double rollRad = 0.0;
};

/// A unit quaternion. Name one `aFromB`: it turns vectors of frame b into frame a.
struct Rotation {
    double w = 1.0;
    double x = 0.0;
    double y = 0.0;
    double z = 0.0;

    /// About the vector's direction, by its length in radians.
    static Rotation fromVector(const Vec3& turnRad);
    static Rotation fromAngles(const YawPitchRoll& angles);
    static Rotation fromDegrees(double yaw, double pitch, double roll);
    /// Turns x, y and z into the given right-handed unit vectors.
    static Rotation fromAxes(const Vec3& xAxis, const Vec3& yAxis, const Vec3& zAxis);
    /// The shortest turn from one direction to the other.
    static Rotation between(const Vec3& from, const Vec3& to);

    /// The inverse of `fromVector`, the short way round.
    Vec3 vector() const;
    /// Straight up or down, where yaw and roll are one motion, roll is given as 0.
    YawPitchRoll angles() const;
    double angleRad() const;
    /// The part of the rotation that is about z; what remains only tilts.
    double twistRad() const { return 2.0 * std::atan2(w < 0.0 ? -z : z, std::abs(w)); }

    double length() const { return std::sqrt(w * w + x * x + y * y + z * z); }
    Rotation inverse() const { return {w, -x, -y, -z}; }
    Rotation normalized() const {
        const double scale = 1.0 / length();
        return {w * scale, x * scale, y * scale, z * scale};
    }

    bool operator==(const Rotation&) const = default;
    Rotation operator*(const Rotation& q) const {
        return {w * q.w - x * q.x - y * q.y - z * q.z, w * q.x + x * q.w + y * q.z - z * q.y,
                w * q.y - x * q.z + y * q.w + z * q.x, w * q.z + x * q.y - y * q.x + z * q.w};
    }
    Vec3 operator*(const Vec3& v) const {
        const Vec3 axis{x, y, z};
        const Vec3 twice = cross(axis, v) * 2.0;
        return v + twice * w + cross(axis, twice);
    }
};

inline double angleBetween(const Rotation& a, const Rotation& b) {
    return (a.inverse() * b).angleRad();
}

/// A quaternion from outside, normalised; nothing if it is too far from unit length to be one.
inline std::optional<Rotation> validRotation(const Rotation& raw) {
    return std::abs(raw.length() - 1.0) < 0.1 ? std::optional(raw.normalized()) : std::nullopt;
}

/// Of rotations that lie near each other, whatever their signs. There must be one at least.
Rotation meanRotation(std::span<const Rotation> rotations);

/// At constant speed and the short way round, so q and −q are no movement apart.
Rotation slerp(const Rotation& from, const Rotation& to, double fraction);

}  // namespace pinna
