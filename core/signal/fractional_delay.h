#pragma once

#include <array>
#include <span>

#include "core/signal/kernels.h"

namespace pinna {

/// A delay by any number of samples, and a gain, as one short filter.
struct DelayTap {
    /// The filter looks this far ahead of the instant that it reads, so no delay can be shorter.
    static constexpr double kShortest = 3.0;

    DelayTap() = default;
    DelayTap(double delaySamples, double gain) noexcept;

    int wholeSamples = 0;
    std::array<float, kernels::kDelayTaps> taps{};
};

inline constexpr std::size_t kSincReach = 24;

/// Adds `in`, delayed, to `out`: slowly but all but exactly. It rings `kSincReach` samples each
/// way.
void addDelayed(std::span<const float> in, double delaySamples, std::span<float> out);

/// Reads a signal at a delay and gain that glide, sample by sample, to each block's values.
class GlidingDelay {
public:
    GlidingDelay();

    /// `in` must be preceded by the past that the delay reaches, and `kDelayTaps` more.
    void process(const float* in, const DelayTap& target, std::span<float> out) noexcept;
    void jumpTo(const DelayTap& target) noexcept { tap_ = target; }

private:
    DelayTap tap_;
};

}  // namespace pinna
