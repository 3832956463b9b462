#pragma once

#include "core/board/parameters.h"
#include "core/scene/scene.h"
#include "firmware/dsp/generator.h"

namespace pinna {

/// The first four sources, the law of distance, the cap and the room, as they are at that time.
/// Unless the clock runs, no source has a speed. Doppler's own switch is left alone.
BoardSettings settingsFor(const Scene& scene, const SceneTime& time, bool clockRuns = false);

/// Takes every source's speed away, and with it the shift of its pitch.
BoardSettings settingsAtRest();

/// Whether the board is to play it.
bool soundsOnBoard(const Source& source, const Scene& scene);

/// The generator that stands in for a signal, on the sources that have no line-in.
generator_kind_t generatorFor(const Signal& signal);

/// Where a source is from the listener, and the speed away from them that gives its pitch.
struct Approach {
    Vec3 offsetM;
    double speedMS = 0.0;
};
Approach approachOf(const Source& source, const Scene& scene, const SceneTime& time);

/// The points that keep the table's shape best, as many as the board holds.
GainTable thinnedForBoard(const GainTable& table);

}  // namespace pinna
