#pragma once

#include "core/acquisition/excitation.h"
#include "core/acquisition/finishing.h"
#include "core/acquisition/take_folder.h"
#include "core/hrtf/open.h"

namespace pinna {

/// All that is chosen on the way from a seated subject to a set, apart from the devices.
struct TakePlan {
    bool isSimulated = true;
    /// Its range of motion is also what a real subject is led through.
    SimulatedSitter sitter{defaultHrtfFile()};
    double simulatedSpeed = 4.0;  ///< Times real time.

    Ear loudspeakerSide = kLeftEar;  ///< The one channel of the output that plays.
    Excitation excitation = Excitation::Noise;
    double levelDb = -26.0;
    double seconds = 60.0;
    Path takesFolder;

    AcquireSettings estimate;
    Finishing finishing{.windowS = 0.004, .bassBelowHz = 250.0, .fillFrom = defaultHrtfFile()};
};

}  // namespace pinna
