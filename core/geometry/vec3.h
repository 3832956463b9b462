#pragma once

#include <cmath>

namespace pinna {

/// x is front, y left and z up, in the world as in the head.
struct Vec3 {
    double x = 0.0;
    double y = 0.0;
    double z = 0.0;

    bool operator==(const Vec3&) const = default;
    constexpr double operator[](int axis) const { return axis == 0 ? x : axis == 1 ? y : z; }
    constexpr double& operator[](int axis) { return axis == 0 ? x : axis == 1 ? y : z; }

    constexpr Vec3 operator+(const Vec3& v) const { return {x + v.x, y + v.y, z + v.z}; }
    constexpr Vec3 operator-(const Vec3& v) const { return {x - v.x, y - v.y, z - v.z}; }
    constexpr Vec3 operator-() const { return {-x, -y, -z}; }
    constexpr Vec3 operator*(double factor) const { return {x * factor, y * factor, z * factor}; }
    constexpr Vec3 operator/(double divisor) const { return *this * (1.0 / divisor); }
    constexpr Vec3& operator+=(const Vec3& v) { return *this = *this + v; }
    constexpr Vec3& operator-=(const Vec3& v) { return *this = *this - v; }
};

inline constexpr Vec3 kFront{1.0, 0.0, 0.0};
inline constexpr Vec3 kLeft{0.0, 1.0, 0.0};
inline constexpr Vec3 kUp{0.0, 0.0, 1.0};

constexpr double dot(const Vec3& a, const Vec3& b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

constexpr Vec3 cross(const Vec3& a, const Vec3& b) {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

inline double norm(const Vec3& v) {
    return std::sqrt(dot(v, v));
}

/// A vector too short to have a direction gives `otherwise`.
inline Vec3 normalized(const Vec3& v, const Vec3& otherwise = kFront) {
    const double length = norm(v);
    return length > 1e-12 ? v / length : otherwise;
}

inline double angleBetween(const Vec3& a, const Vec3& b) {
    return std::atan2(norm(cross(a, b)), dot(a, b));
}

inline bool isFinite(const Vec3& v) {
    return std::isfinite(v.x + v.y + v.z);
}

}  // namespace pinna
