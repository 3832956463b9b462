#pragma once

#include "core/geometry/rotation.h"

namespace pinna {

/// All that a tracker tells the sound.
struct HeadPose {
    Rotation worldFromHead;
    Vec3 offsetM;  ///< From where the head was when it was centred.
};

}  // namespace pinna
