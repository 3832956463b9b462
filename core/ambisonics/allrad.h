#pragma once

#include <vector>

#include "core/geometry/vec3.h"

namespace pinna {

struct VirtualLoudspeaker {
    Vec3 direction;
    std::vector<float> gains;  ///< It plays the sum of the field's channels, each by its gain.
};

/// All-round Ambisonic decoding (Zotter and Frank, 2012) with max-rE weights, to rings of
/// loudspeakers that are as far apart as the order resolves. The gains have no particular scale.
std::vector<VirtualLoudspeaker> allRadLoudspeakers(int order);

}  // namespace pinna
