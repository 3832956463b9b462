#pragma once

#include <span>
#include <vector>

#include "core/signal/fft.h"

namespace pinna {

/// The mean power of responses in third octaves from 200 Hz to 16 kHz, as far as their rate allows.
class ThirdOctaves {
public:
    ThirdOctaves(std::size_t taps, double sampleRate);

    std::vector<double> levelsDb(std::span<const float> response);

private:
    Fft fft_;
    std::vector<long> edges_;
};

}  // namespace pinna
