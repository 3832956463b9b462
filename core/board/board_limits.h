#pragma once

#include "core/board/parameters.h"
#include "core/scene/scene.h"

namespace pinna {

/// What the board cannot do of a scene. `own` are the settings that it has, of which Doppler's
/// switch and the equaliser count, and `taps` those of its database.
Warnings boardLimitsFor(const Scene& scene, const BoardSettings& own, int taps);

/// The same for the signals, of which a board takes only two from outside.
Warnings boardSignalLimitsFor(const Scene& scene);

/// What it cannot do of its own settings, which must be all of them.
Warnings boardLimitsFor(const BoardSettings& settings, int taps);

}  // namespace pinna
