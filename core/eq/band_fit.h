#pragma once

#include <vector>

#include "core/signal/biquad.h"
#include "core/signal/spectrum.h"

namespace pinna {

/// At most `count` peaking bands whose sum comes close to a curve in dB, by frequency.
std::vector<EqBand> fitBands(const Curve& wantedDb, int count, double sampleRate);

}  // namespace pinna
