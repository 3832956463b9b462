#pragma once

#include <array>

#include "core/render/audio_format.h"
#include "core/scene/attenuation.h"
#include "core/signal/convolver.h"

namespace pinna {

/// What air does to sound, as a minimum-phase filter for every distance.
class AirFilters {
public:
    /// Two stored filters and their weights.
    struct Blend {
        std::array<const float*, 2> rows{};
        std::array<float, 2> weights{};
        kernels::Mix mix() const noexcept { return {rows, weights.data()}; }
    };

    static ConvolverPlan planFor(const AudioFormat& format);

    AirFilters(const Air& air, const AudioFormat& format);

    const Air& air() const { return air_; }
    Blend at(double distanceM) const noexcept;

private:
    Air air_;
    kernels::Buffer forms_;
};

}  // namespace pinna
