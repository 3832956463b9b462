#pragma once

#include <array>

#include "core/geometry/vec3.h"

namespace pinna {

/// For storing and applying; whatever must be solved goes to Eigen.
struct Matrix3 {
    std::array<Vec3, 3> rows{kFront, kLeft, kUp};

    static Matrix3 diagonal(const Vec3& v) { return {{kFront * v.x, kLeft * v.y, kUp * v.z}}; }

    bool operator==(const Matrix3&) const = default;
    Vec3 operator*(const Vec3& v) const {
        return {dot(rows[0], v), dot(rows[1], v), dot(rows[2], v)};
    }
    Matrix3 operator*(const Matrix3& m) const {
        const auto mix = [&](const Vec3& v) {
            return m.rows[0] * v.x + m.rows[1] * v.y + m.rows[2] * v.z;
        };
        return {{mix(rows[0]), mix(rows[1]), mix(rows[2])}};
    }
    double determinant() const { return dot(rows[0], cross(rows[1], rows[2])); }
};

}  // namespace pinna
