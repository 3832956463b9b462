#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/geometry/vec3.h"

namespace pinna {

/// Triangles between directions, for interpolating what was measured there.
class SphereMesh {
public:
    /// Three neighbours of a direction, with weights that sum to 1.
    struct Corners {
        std::array<int, 3> vertices;
        std::array<double, 3> weights;
    };

    /// The unit vectors must be distinct, and must not all lie in one half of the sphere.
    explicit SphereMesh(std::span<const Vec3> directions);

    /// `hint` is the triangle to start from, and becomes the one found: what moves a little is
    /// found at once. Any value will do at first.
    Corners locate(const Vec3& direction, int& hint) const noexcept;

private:
    struct Triangle {
        std::array<int, 3> vertices;
        std::array<int, 3> neighbours;  ///< Across the edge that faces each vertex.
        std::array<Vec3, 3> inward;     ///< Normals of those edges, as long as the edge is.
    };

    std::vector<Triangle> triangles_;
};

}  // namespace pinna
