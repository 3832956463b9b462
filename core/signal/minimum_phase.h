#pragma once

#include <span>
#include <vector>

#include "core/signal/fft.h"

namespace pinna {

/// Finds the response that has a given magnitude and spends its energy earliest, by the cepstrum.
class MinimumPhase {
public:
    /// The FFT should be several times as long as the responses, or deep notches alias.
    explicit MinimumPhase(std::size_t fftSize) : fft_(fftSize) {}

    std::size_t bins() const { return fft_.size() / 2 + 1; }

    /// `power` has `bins()` values. The result lasts until the next call.
    std::span<const float> fromPower(std::span<const float> power);

private:
    Fft fft_;
};

/// Copies the start of `response` into `out`. If that cuts it, the last quarter fades out.
void shorten(std::span<const float> response, std::span<float> out);

}  // namespace pinna
