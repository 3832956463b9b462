#pragma once

#include <span>

namespace pinna {

/// The power gain of a filter for pink noise, weighted as hearing does (after ITU-R BS.1770).
double loudnessPowerGain(std::span<const float> taps, double sampleRate);

}  // namespace pinna
