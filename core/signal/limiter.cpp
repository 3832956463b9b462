#include "core/signal/limiter.h"

#include <algorithm>
#include <utility>

#include "core/base/units.h"

namespace pinna {
namespace {

/// Longer than a period of the lowest tone, so that the gain does not follow the waveform.
constexpr double kHoldS = 0.05;
constexpr double kReleaseDbPerS = 40.0;

float peakAfterCleaning(std::span<float> samples) {
    float peak = 0.0F;
    for (float& sample : samples) {
        if (!std::isfinite(sample)) sample = 0.0F;
        peak = std::max(peak, std::abs(sample));
    }
    return peak;
}

}  // namespace

Limiter::Limiter(double sampleRate)
    : holdChunks_(static_cast<int>(kHoldS * sampleRate / kLookAheadFrames)),
      releaseFactor_(gainFromDb(kReleaseDbPerS * kLookAheadFrames / sampleRate)) {}

void Limiter::process(std::span<float> left, std::span<float> right) noexcept {
    for (std::size_t start = 0; start < left.size(); start += kLookAheadFrames) {
        const auto l = left.subspan(start, kLookAheadFrames);
        const auto r = right.subspan(start, kLookAheadFrames);
        const float target = nextGain(std::max(peakAfterCleaning(l), peakAfterCleaning(r)));
        const float step = (gain_ - target) / kLookAheadFrames;
        for (int n = 0; n < std::ssize(l); ++n) {
            const float gain = target + step * static_cast<int>(kLookAheadFrames - 1 - n);
            l[n] = gain * std::exchange(delayedLeft_[n], l[n]);
            r[n] = gain * std::exchange(delayedRight_[n], r[n]);
        }
        gain_ = target;
    }
}

float Limiter::nextGain(float incomingPeak) noexcept {
    // The gain must suit both the chunk that leaves now and the one that has just come.
    const float peak = std::max(incomingPeak, delayedPeak_);
    delayedPeak_ = incomingPeak;
    const float released = std::min(1.0F, gain_ * releaseFactor_);
    if (peak * released > kCeiling) {
        chunksToHold_ = holdChunks_;
        return std::min(gain_, kCeiling / peak);
    }
    if (chunksToHold_ == 0) return released;
    --chunksToHold_;
    return gain_;
}

}  // namespace pinna
