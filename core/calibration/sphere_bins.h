#pragma once

#include <algorithm>
#include <bitset>
#include <optional>
#include <tuple>

#include "core/geometry/direction.h"

namespace pinna {

/// Which of 100 equal parts of the sphere have been visited: ten bands of z, ten sectors each.
class SphereBins {
public:
    static constexpr int kCount = 100;

    static Vec3 centre(int bin) {
        const int band = bin / 10;
        return direction((bin % 10 + 0.5) * kPi / 5.0 - kPi, std::asin((band + 0.5) / 5.0 - 1.0));
    }

    void add(const Vec3& v) {
        const auto tenth = [](double share) {
            return std::clamp(static_cast<int>(10.0 * share), 0, 9);
        };
        visited_.set(10 * tenth((normalized(v).z + 1.0) / 2.0) +
                     tenth(azimuthOf(v) / (2.0 * kPi) + 0.5));
    }

    bool has(int bin) const { return visited_[bin]; }
    double share() const { return static_cast<double>(visited_.count()) / kCount; }

    /// The middle of the widest unvisited area; of two alike, the one nearer to `from`.
    std::optional<Vec3> emptiest(const Vec3& from) const {
        std::optional<Vec3> best;
        double bestScore = 0.0;
        for (int bin = 0; bin < kCount; ++bin) {
            if (has(bin)) continue;
            double score = 0.5 * dot(centre(bin), normalized(from));
            for (int other = 0; other < kCount; ++other) {
                score += !has(other) && dot(centre(bin), centre(other)) > 0.8;
            }
            if (score > bestScore) std::tie(best, bestScore) = std::pair(centre(bin), score);
        }
        return best;
    }

private:
    std::bitset<kCount> visited_;
};

}  // namespace pinna
