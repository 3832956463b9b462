#pragma once

#include "tests/support/acoustics.h"

namespace pinna::test {

/// Of a tone at the left ear, from its first and last rising zero crossings.
inline double tonePitchHz(const Stereo& sound) {
    std::vector<double> crossings;
    for (std::size_t n = 1; n < sound.left.size(); ++n) {
        const double before = sound.left[n - 1];
        const double after = sound.left[n];
        if (before < 0.0 && after >= 0.0) crossings.push_back(n - after / (after - before));
    }
    if (crossings.size() < 2) return 0.0;
    return (crossings.size() - 1) * sound.sampleRate / (crossings.back() - crossings.front());
}

}  // namespace pinna::test
