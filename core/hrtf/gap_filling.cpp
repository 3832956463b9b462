#include "core/hrtf/gap_filling.h"

#include "core/base/units.h"
#include "core/signal/spectrum.h"

namespace pinna {
namespace {

/// Near directions count most, and of those the ones equally far to the side: ears hear them alike.
std::vector<double> gapWeights(std::span<const Vec3> directions, const Vec3& gap) {
    std::vector<double> weights;
    double sum = 0.0;
    for (const Vec3& direction : directions) {
        const Vec3 offset = direction - gap;
        const double distanceSquared = dot(offset, offset) + 4.0 * square(offset.y);
        sum += weights.emplace_back(1.0 / square(square(distanceSquared)));
    }
    for (double& weight : weights) weight /= sum;
    return weights;
}

/// The ITD of a head is nearly proportional to y.
double itdPerSideways(std::span<const Vec3> directions, std::span<const FilterPair> pairs) {
    double product = 0.0;
    double squares = 0.01;
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        product += pairs[i].itdS * directions[i].y;
        squares += square(directions[i].y);
    }
    return product / squares;
}

}  // namespace

FilterPair fillGap(std::span<const Vec3> directions, std::span<const FilterPair> pairs,
                   const Vec3& gap) {
    const std::vector<double> weights = gapWeights(directions, gap);
    const double slopeS = itdPerSideways(directions, pairs);

    FilterPair filled;
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        filled.itdS += weights[i] * (pairs[i].itdS + slopeS * (gap.y - directions[i].y));
    }
    for (const Ear ear : kEars) {
        std::vector<float>& taps = filled.taps[ear];
        taps.resize(pairs.front().taps[ear].size());
        double energy = 0.0;
        for (std::size_t i = 0; i < pairs.size(); ++i) {
            if (weights[i] < 0.05 / pairs.size()) continue;
            const float weight = weights[i];
            energy += weight * energyOf(pairs[i].taps[ear]);
            for (std::size_t k = 0; k < taps.size(); ++k) taps[k] += weight * pairs[i].taps[ear][k];
        }
        const float gain = std::sqrt(energy / (energyOf(taps) + 1e-30));
        for (float& tap : taps) tap *= gain;
    }
    return filled;
}

}  // namespace pinna
