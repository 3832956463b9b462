#pragma once

#include <memory>
#include <span>
#include <vector>

struct soxr;

namespace pinna {

/// Converts the rate of interleaved channels, a piece at a time, without shifting it in time.
class Resampler {
public:
    Resampler(double fromRate, double toRate, std::size_t channels = 1);

    /// Appends to `out` what `in` makes available. Empty input ends the signal.
    void process(std::span<const float> in, std::vector<float>& out);

private:
    double ratio_;
    std::size_t channels_;
    std::unique_ptr<soxr, void (*)(soxr*)> state_;
};

std::vector<float> resampled(std::span<const float> signal, double fromRate, double toRate);

/// For an impulse response: keeps its gain, and what rings before its first sample.
std::vector<float> resampledResponse(std::span<const float> response, double fromRate,
                                     double toRate);

}  // namespace pinna
