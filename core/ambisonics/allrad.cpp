#include "core/ambisonics/allrad.h"

#include <algorithm>

#include "core/ambisonics/harmonics.h"
#include "core/geometry/direction.h"
#include "core/geometry/sphere_mesh.h"

namespace pinna {
namespace {

/// No more than the order needs: neighbours that play the same signal comb the treble away.
std::vector<Vec3> loudspeakerRings(int order) {
    const int resolved = std::max(order, 1) + 1;
    const int ringsToPole = (resolved + 1) / 2;
    std::vector<Vec3> directions;
    for (int ring = -ringsToPole; ring <= ringsToPole; ++ring) {
        const double elevationRad = 0.5 * kPi * ring / ringsToPole;
        const long count = std::max(1L, 2 * std::lround(resolved * std::cos(elevationRad)));
        for (long i = 0; i < count; ++i) {
            directions.push_back(direction(2.0 * kPi * i / count, elevationRad));
        }
    }
    return directions;
}

/// By channel: what turns a field into the sound from a direction, with the least spread of energy.
std::vector<float> maxReWeights(int order) {
    const double spreadRad = radians(137.9) / (order + 1.51);
    std::vector<float> harmonics(channelsOfOrder(order));
    encodeDirection(direction(0.0, 0.5 * kPi - spreadRad), order, harmonics);
    std::vector<float> weights(harmonics.size());
    for (int channel = 0; channel < std::ssize(weights); ++channel) {
        const int n = degreeOf(channel);
        weights[channel] = (2 * n + 1) * harmonics[n * n + n];  // Legendre's polynomial.
    }
    return weights;
}

Vec3 leftForRight(const Vec3& v) {
    return {v.x, -v.y, v.z};
}

}  // namespace

std::vector<VirtualLoudspeaker> allRadLoudspeakers(int order) {
    constexpr int kSamples = 2000;
    const std::vector<Vec3> directions = loudspeakerRings(order);
    const std::vector<float> weights = maxReWeights(order);

    std::vector<VirtualLoudspeaker> loudspeakers;
    std::vector<std::ptrdiff_t> opposites;
    for (const Vec3& own : directions) {
        loudspeakers.push_back({own, std::vector<float>(weights.size())});
        const auto nearness = [&](const Vec3& other) { return dot(other, leftForRight(own)); };
        opposites.push_back(std::ranges::max_element(directions, {}, nearness) -
                            directions.begin());
    }

    std::vector<float> harmonics(weights.size());
    const auto feed = [&](VirtualLoudspeaker& loudspeaker, const Vec3& from, float gain) {
        encodeDirection(from, order, harmonics);
        for (std::size_t i = 0; i < weights.size(); ++i) {
            loudspeaker.gains[i] += gain * weights[i] * harmonics[i];
        }
    };

    // The field is sampled finely, and each sample panned between three loudspeakers (VBAP). So is
    // its mirror image, because the triangles are not symmetric and the result must be.
    const SphereMesh mesh(directions);
    int hint = 0;
    for (const Vec3& sample : evenDirections(kSamples)) {
        const auto [corners, shares] = mesh.locate(sample, hint);
        const double scale = 0.5 / (kSamples * std::hypot(shares[0], shares[1], shares[2]));
        for (int i = 0; i < 3; ++i) {
            feed(loudspeakers[corners[i]], sample, scale * shares[i]);
            feed(loudspeakers[opposites[corners[i]]], leftForRight(sample), scale * shares[i]);
        }
    }
    return loudspeakers;
}

}  // namespace pinna
