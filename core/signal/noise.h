#pragma once

#include <array>
#include <cstdint>

namespace pinna {

/// Uniform between −1 and 1, and the same on every platform for one seed.
class WhiteNoise {
public:
    static constexpr float kRms = 0.57735F;

    explicit WhiteNoise(std::uint64_t seed) : state_(seed * 0x9E3779B97F4A7C15U) {}

    float next() noexcept {
        state_ = state_ * 6364136223846793005U + 1442695040888963407U;
        return static_cast<std::int32_t>(state_ >> 32) * 0x1p-31F;
    }

private:
    std::uint64_t state_;
};

/// Equal power in every octave, at the RMS of `WhiteNoise`.
class PinkNoise {
public:
    explicit PinkNoise(std::uint64_t seed) : white_(seed) {}

    /// Poles and zeros in turn, an octave apart, halve the slope of a first-order low-pass.
    float next() noexcept {
        float sample = white_.next();
        for (std::size_t i = 0; i < kPoles.size(); ++i) {
            const float filtered = sample + kPoles[i] * states_[i];
            sample = filtered - kZeros[i] * states_[i];
            states_[i] = filtered;
        }
        return kGain * sample;
    }

private:
    // exp(−2π f / 48 kHz) for f = 20 Hz · 4ⁿ and twice that.
    static constexpr std::array kPoles{0.997385F, 0.989583F, 0.958977F, 0.845733F, 0.511604F};
    static constexpr std::array kZeros{0.994778F, 0.979274F, 0.919637F, 0.715264F, 0.261738F};
    static constexpr float kGain = 0.6424F;

    WhiteNoise white_;
    std::array<float, kPoles.size()> states_{};
};

}  // namespace pinna
