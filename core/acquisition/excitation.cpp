#include "core/acquisition/excitation.h"

#include "core/base/units.h"
#include "core/signal/fft.h"
#include "core/signal/noise.h"

namespace pinna {
namespace {

/// One period at an RMS of 1. Every bin has the same magnitude, so each shift of it is orthogonal
/// to every other; the group delay rises through the whole period, so its envelope is level.
std::vector<float> perfectSweep() {
    Fft fft(kSweepPeriod);
    for (std::size_t k = 0; k < fft.bins().size(); ++k) {
        fft.bins()[k] = Complex(
            std::polar(std::sqrt(1.0 * kSweepPeriod), -2.0 * kPi * square(k) / kSweepPeriod));
    }
    const std::span<const float> period = fft.inverse();
    return {period.begin(), period.end()};
}

}  // namespace

std::vector<float> makeExcitation(Excitation kind, double sampleRate, double seconds,
                                  double levelDb) {
    constexpr double kFadeS = 0.01;
    constexpr double kNoiseBeforeSweepS = 0.25;  // One period looks like the next; this does not.
    const long frames = std::lround(seconds * sampleRate);
    const long noiseFrames =
        kind == Excitation::Noise ? frames : std::lround(kNoiseBeforeSweepS * sampleRate);
    const std::vector<float> sweep = perfectSweep();
    const double gain = gainFromDb(levelDb);
    WhiteNoise noise(0x51EE9);

    std::vector<float> signal(frames);
    for (long n = 0; n < frames; ++n) {
        const double inside = std::min(n, frames - 1 - n) / (kFadeS * sampleRate);
        const double fade = inside < 1.0 ? square(std::sin(kPi / 2.0 * inside)) : 1.0;
        signal[n] = gain * fade *
                    (n < noiseFrames ? noise.next() / WhiteNoise::kRms : sweep[n % kSweepPeriod]);
    }
    return signal;
}

}  // namespace pinna
