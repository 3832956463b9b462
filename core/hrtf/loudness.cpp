#include "core/hrtf/loudness.h"

#include "core/base/units.h"
#include "core/signal/spectrum.h"

namespace pinna {

double loudnessPowerGain(std::span<const float> taps, double sampleRate) {
    double power = 0.0;
    double weights = 0.0;
    for (const double frequency : logFrequencies(25.0, std::min(20e3, 0.45 * sampleRate), 160)) {
        // ITU-R BS.1770's K: 4 dB more for the treble, and a high-pass of two poles at 38 Hz.
        const double shelf = std::pow(frequency / 1500.0, 4);
        const double weight =
            (1.0 + 2.5 * shelf) / (1.0 + shelf) / square(1.0 + square(38.0 / frequency));
        power += weight * std::norm(responseAt(taps, frequency / sampleRate));
        weights += weight;
    }
    return power / weights;
}

}  // namespace pinna
