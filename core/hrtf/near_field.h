#pragma once

#include "core/hrtf/hrtf_set.h"

namespace pinna {

/// What each ear gains or loses when a source comes nearer than its responses were measured, over
/// what the middle of the head does. It is that of a rigid sphere at low frequencies.
PerEar<float> nearFieldGains(const Vec3& positionInHeadM, double measuredAtM,
                             double headSize) noexcept;

}  // namespace pinna
