#pragma once

#include <memory>
#include <vector>

#include "core/render/equaliser.h"
#include "core/render/panner.h"
#include "core/render/voice.h"
#include "core/scene/scene.h"

namespace pinna {

/// A scene in the form that the audio thread plays: everything opened and allocated.
/// Every edit makes a new one, which shares voices and panners with the one before.
struct Arrangement {
    struct Part {
        std::shared_ptr<Voice> voice;
        /// The last one plays. Any others belong to earlier HRTF sets, and fade out.
        std::vector<std::shared_ptr<Panner>> panners;
        Motion motion;
        double gain = 1.0;
        bool audible = true;
        bool leaving = false;  ///< No longer in the scene: it stays where it was, and fades out.
    };

    std::vector<Part> parts;
    /// The last one is on if `equalised`. Any others fade out.
    std::vector<std::shared_ptr<Equaliser>> equalisers;
    bool equalised = false;
    double headSize = 1.0;
    Vec3 listenerM;
    double durationS = 0.0;
    int take = 0;  ///< When this changes, time starts again from 0.
};

}  // namespace pinna
