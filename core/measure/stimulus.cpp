#include "core/measure/stimulus.h"

#include <bit>
#include <cstdint>

#include "core/base/units.h"

namespace pinna {
namespace {

/// From 10 Hz to half the rate, so that it can be divided by at every frequency; then a pause.
std::vector<float> exponentialSweep(std::size_t frames, double sampleRate) {
    constexpr double kFadeFrames = 32.0;
    const std::size_t length = frames * 4 / 5;
    const double firstCycles = 10.0 / sampleRate;
    const double growth = std::log(0.5 / firstCycles) / length;
    std::vector<float> sweep(frames);
    for (std::size_t n = 0; n < length; ++n) {
        sweep[n] = std::sin(2.0 * kPi * firstCycles * std::expm1(growth * n) / growth) *
                   std::min(1.0, (length - n) / kFadeFrames);
    }
    return sweep;
}

std::vector<float> maximumLengthSequence(std::size_t leastFrames) {
    // A primitive polynomial for each length of the shift register.
    constexpr int kShortest = 10;
    constexpr std::array<std::uint32_t, 13> kFeedback{0x240,   0x500,    0xE08,   0x1C80,  0x3802,
                                                      0x6000,  0xD008,   0x12000, 0x20400, 0x72000,
                                                      0x90000, 0x140000, 0x300000};
    const int bits = std::max<int>(kShortest, std::bit_width(leastFrames));
    if (bits - kShortest >= std::ssize(kFeedback))
        throw Error("a run that long is too much for a maximum-length sequence");
    std::vector<float> sequence((std::size_t{1} << bits) - 1);
    std::uint32_t state = 1;
    for (float& sample : sequence) {
        const bool isSet = (state & 1U) != 0;
        sample = isSet ? -1.0F : 1.0F;
        state = (state >> 1) ^ (isSet ? kFeedback[bits - kShortest] : 0U);
    }
    return sequence;
}

}  // namespace

std::vector<float> stimulusPeriod(StimulusKind kind, double sampleRate, double seconds) {
    const auto frames = static_cast<std::size_t>(std::lround(seconds * sampleRate));
    return kind == StimulusKind::Sweep ? exponentialSweep(frames, sampleRate)
                                       : maximumLengthSequence(frames);
}

}  // namespace pinna
