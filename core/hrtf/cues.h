#pragma once

#include <span>
#include <vector>

#include "core/signal/fft.h"

namespace pinna {

/// Measures the interaural time difference of pairs of responses: the peak of their
/// cross-correlation after a fourth-order low-pass at 1.5 kHz, below which hearing uses it.
class ItdMeter {
public:
    ItdMeter(std::size_t taps, double sampleRate);

    /// Positive when the left ear leads. `extraS` is a lead that the responses leave out.
    double itdS(std::span<const float> left, std::span<const float> right, double extraS = 0.0);

private:
    double sampleRate_;
    Fft fft_;
    std::vector<float> lowPassPower_;
    std::vector<Complex> left_;
};

/// The interaural difference of broadband energy; positive when the left ear is louder.
double ildDb(std::span<const float> left, std::span<const float> right);

}  // namespace pinna
