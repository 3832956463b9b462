#pragma once

#include "core/geometry/direction.h"
#include "core/hrtf/open.h"
#include "core/render/arranger.h"
#include "core/render/engine.h"
#include "core/signal/spectrum.h"

namespace pinna {

inline constexpr int kSources = 64;
inline constexpr AudioFormat kFormat{kStandardRate, 128};

/// Every source on an orbit of its own that is off centre, so that every filter and every time of
/// flight changes in every block.
inline Scene swarm(int sources = kSources) {
    Scene scene;
    for (int i = 0; i < sources; ++i) {
        const Orbit orbit{1.5 + 0.05 * (i % 64), radians(30.0 + 2.0 * (i % 64)), 0.7 * i,
                          radians(i % 9 * 10.0 - 30.0), direction(i, 0.0)};
        scene.sources.push_back(
            {.signal = GeneratedSignal{Sound::Guitar}, .motion = orbit, .gainDb = -6.0});
    }
    return scene;
}

class PinnaRenderer {
public:
    explicit PinnaRenderer(Quality quality, const Scene& scene = swarm()) {
        Warnings warnings;
        const HrtfSet set = openHrtfSet(defaultHrtfFile(), warnings);
        const auto filters =
            std::make_shared<HrtfFilters>(set, formatFor(set, quality, kStandardRate, warnings));
        taps_ = filters->taps();
        engine_.play(arranger_.arrange(scene, Ears(filters), Arranger::Start::Cold));
    }

    std::size_t taps() const { return taps_; }
    void render(std::span<float> out) {
        engine_.render(out, nullptr, Rotation::fromVector(kUp * (yawRad_ += 1e-3)));
    }

private:
    Arranger arranger_{kFormat};
    Engine engine_{kFormat};
    std::size_t taps_ = 0;
    double yawRad_ = 0.0;
};

}  // namespace pinna
