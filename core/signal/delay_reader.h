#pragma once

#include "core/signal/delay_line.h"

namespace pinna {

/// A delay and a gain that run straight through a block, and arrive at its last sample.
struct Glide {
    double fromFrames = 0.0;
    double toFrames = 0.0;
    kernels::Ramp gain;
    float* out = nullptr;  ///< Has room for a block, and `kernels::kGranule` more.
};

/// Reads delay lines between their samples, anew for every sample: a delay that changes resamples
/// the signal. What that would raise past half the sample rate is filtered out first.
class DelayReader {
public:
    enum class Length { Short, Long };  ///< 8 or 16 taps.

    /// The filters look this far ahead of the instant that they read, so no delay can be shorter.
    static constexpr double kShortestFrames = kernels::Polynomials::kLongReach;
    /// What a line must hold beyond the longest delay.
    static constexpr std::size_t kMarginFrames = 128;
    /// The fastest that a line can be played.
    static constexpr double kFastestRate = 4.2;

    /// The glides of one call lie at most `spreadFrames` apart.
    DelayReader(Length length, std::size_t blockFrames, std::size_t spreadFrames);

    /// Most of the work is done once for all the glides.
    void read(const DelayLine& line, std::span<const Glide> glides) noexcept;

private:
    const float* bandLimited(const DelayLine& line, long first, std::size_t count,
                             double rate) noexcept;

    std::size_t blockFrames_;
    kernels::Buffer coefficients_;
    kernels::Polynomials polynomials_;
    const kernels::Buffer& lowPasses_;
    kernels::Buffer lowPass_;
    kernels::Buffer window_;
    kernels::Buffer filtered_;
};

}  // namespace pinna
