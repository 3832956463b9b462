#pragma once

#include <span>

#include "core/base/progress.h"
#include "core/render/ears.h"
#include "core/scene/scene.h"

namespace pinna {

/// What a listening test plays: one source, in the open.
struct Stimulus {
    Sound sound = Sound::Bursts;
    Vec3 direction{1.0, 0.0, 0.0};
    bool headLocked = false;
};

/// One of the ways of rendering that a listening test compares.
struct Condition {
    Ears ears;
    int ambisonicOrder = 0;  ///< 0 for the direct engine.
    Decoder decoder = Decoder::MagLs;
    double gainDb = 0.0;

    Scene sceneFor(const Stimulus& stimulus) const;
};

/// Renders the stimulus in every condition, for a head that faces ahead, and sets the gains that
/// bring all down to the loudness (ITU-R BS.1770, ungated) of the quietest.
void matchLoudness(std::span<Condition> conditions, const Stimulus& stimulus,
                   const Progress& progress = {});

}  // namespace pinna
