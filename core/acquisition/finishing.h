#pragma once

#include "core/acquisition/acquire.h"

namespace pinna {

/// From the raw estimate to a set to listen through. Each step is left out unless it is set.
struct Finishing {
    /// Keeps this long after the direct sound, and fades out what the room sends later.
    std::optional<double> windowS;
    /// The loudspeaker and the microphones without the head: an audio file of one impulse response,
    /// or of one for each ear. It is divided out.
    Path reference;
    /// Below this, where loudspeaker and window give nothing true, the response is made level.
    std::optional<double> bassBelowHz;
    /// Directions that were not visited are taken from this set, matched in level and delay.
    Path fillFrom;
};

/// Filled directions are marked in the qualities, and in the set's attributes for its SOFA file.
Acquisition finish(Acquisition raw, const Finishing& finishing, Warnings& warnings,
                   const Progress& progress = {});

}  // namespace pinna
