#include "core/geometry/sphere_mesh.h"

#include <algorithm>
#include <memory>
#include <string>
#include <unordered_map>

#include <libqhull_r/qhull_ra.h>

#include "core/base/error.h"

namespace pinna {
namespace {

struct Facet {
    std::array<int, 3> vertices;
    std::array<int, 3> neighbours;
};

/// The convex hull of points on a sphere is their Delaunay triangulation.
std::vector<Facet> convexHull(std::span<const Vec3> points) {
    std::vector<coordT> coordinates;
    for (const Vec3& p : points) coordinates.insert(coordinates.end(), {p.x, p.y, p.z});

    qhT state;
    qh_zero(&state, stderr);
    const auto release = [](qhT* used) {
        int blocksLeft = 0;
        int bytesLeft = 0;
        qh_freeqhull(used, False);
        qh_memfreeshort(used, &blocksLeft, &bytesLeft);
    };
    const std::unique_ptr<qhT, decltype(release)> qh(&state, release);

    std::string options = "qhull QJ Pp";  // Joggled, because grids are full of coplanar points.
    if (qh_new_qhull(qh.get(), 3, static_cast<int>(points.size()), coordinates.data(), False,
                     options.data(), nullptr, stderr) != 0) {
        throw Error("the directions cannot be joined into triangles");
    }

    std::unordered_map<const void*, int> indexOf;
    for (facetT* facet = qh->facet_list; facet->next; facet = facet->next) {
        indexOf.emplace(facet, static_cast<int>(indexOf.size()));
    }
    std::vector<Facet> facets;
    for (facetT* facet = qh->facet_list; facet->next; facet = facet->next) {
        Facet& copy = facets.emplace_back();
        for (int i = 0; i < 3; ++i) {
            const auto* vertex = static_cast<vertexT*>(facet->vertices->e[i].p);
            copy.vertices[i] = qh_pointid(qh.get(), vertex->point);
            copy.neighbours[i] = indexOf.at(facet->neighbors->e[i].p);
        }
    }
    return facets;
}

}  // namespace

SphereMesh::SphereMesh(std::span<const Vec3> directions) {
    for (const Facet& facet : convexHull(directions)) {
        const Vec3& a = directions[facet.vertices[0]];
        const Vec3& b = directions[facet.vertices[1]];
        const Vec3& c = directions[facet.vertices[2]];
        const double winding = dot(a, cross(b, c)) < 0.0 ? -1.0 : 1.0;
        triangles_.push_back(
            {facet.vertices,
             facet.neighbours,
             {cross(b, c) * winding, cross(c, a) * winding, cross(a, b) * winding}});
    }
}

SphereMesh::Corners SphereMesh::locate(const Vec3& direction, int& hint) const noexcept {
    if (static_cast<std::size_t>(hint) >= triangles_.size()) hint = 0;

    // Walk across the edge that the direction lies farthest beyond, until there is none.
    std::array<double, 3> weights{};
    for (std::size_t steps = 0;; ++steps) {
        const Triangle& triangle = triangles_[hint];
        for (int i = 0; i < 3; ++i) weights[i] = dot(triangle.inward[i], direction);
        const double lowest = std::min(weights[0], std::min(weights[1], weights[2]));
        if (lowest > -1e-12 || steps == triangles_.size()) break;
        hint = triangle.neighbours[std::ranges::find(weights, lowest) - weights.begin()];
    }

    for (double& weight : weights) weight = std::max(1e-30, weight);
    const double scale = 1.0 / (weights[0] + weights[1] + weights[2]);
    for (double& weight : weights) weight *= scale;
    return {triangles_[hint].vertices, weights};
}

}  // namespace pinna
