#pragma once

#include "core/geometry/rotation.h"
#include "core/scene/motion.h"

namespace pinna {

/// When a block ends, and where the listener is then.
struct Moment {
    SceneTime time;
    Vec3 listenerM;
    Rotation worldFromHead;
};

}  // namespace pinna
