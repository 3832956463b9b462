#pragma once

#include <cstdint>

#include "core/eq/parametric.h"
#include "core/tracking/calibration.h"
#include "firmware/dsp/head.h"
#include "firmware/dsp/renderer.h"

namespace pinna {

placement_t placementOf(const Vec3& direction, double gainDb);

/// Refuses too many bands, and those that the board's coefficients cannot hold.
equaliser_settings_t equaliserOf(const PerEar<ParametricEq>& eq);

head_calibration_t calibrationOf(const Calibration& calibration);

/// Rounds and clips. What is not a number is silence.
std::int16_t toCodec(float sample);
float fromCodec(std::int16_t sample);

}  // namespace pinna
