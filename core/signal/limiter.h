#pragma once

#include <array>
#include <span>

namespace pinna {

/// Keeps a stereo signal below full scale, and leaves it untouched while it stays there.
/// Both ears get one gain, so that directions do not shift.
class Limiter {
public:
    static constexpr float kCeiling = 0.97F;
    /// The signal is delayed by this, so that the gain is down before a peak arrives.
    static constexpr std::size_t kLookAheadFrames = 16;

    explicit Limiter(double sampleRate);

    /// The length is a multiple of `kLookAheadFrames`. What is not finite becomes silence.
    void process(std::span<float> left, std::span<float> right) noexcept;
    float gain() const noexcept { return gain_; }

private:
    using Chunk = std::array<float, kLookAheadFrames>;

    float nextGain(float incomingPeak) noexcept;

    int holdChunks_;
    float releaseFactor_;
    float delayedPeak_ = 0.0F;
    Chunk delayedLeft_{};
    Chunk delayedRight_{};
    float gain_ = 1.0F;
    int chunksToHold_ = 0;
};

}  // namespace pinna
