#include "core/render/generators.h"

#include <algorithm>
#include <complex>
#include <utility>

#include "core/base/units.h"
#include "core/signal/noise.h"

namespace pinna::streams {
namespace {

constexpr float kTestRms = 0.1F;
constexpr float kNoiseGain = kTestRms / WhiteNoise::kRms;

template <typename Fill>
std::unique_ptr<SignalStream> blockwise(Fill fill) {
    struct Stream final : SignalStream {
        explicit Stream(Fill function) : fill(std::move(function)) {}
        bool read(std::span<float> out, LiveInput input) noexcept override {
            fill(out, input);
            return true;
        }
        Fill fill;
    };
    return std::make_unique<Stream>(std::move(fill));
}

template <typename Next>
std::unique_ptr<SignalStream> samplewise(Next next) {
    return blockwise([next](std::span<float> out, LiveInput) mutable {
        for (float& sample : out) sample = next();
    });
}

}  // namespace

std::unique_ptr<SignalStream> clip(Clip samples, bool loop) {
    std::size_t at = 0;
    return blockwise(
        [samples = std::move(samples), loop, at](std::span<float> out, LiveInput) mutable {
            while (!out.empty() && at < samples->size()) {
                const std::size_t count = std::min(out.size(), samples->size() - at);
                std::copy_n(samples->begin() + at, count, out.begin());
                out = out.subspan(count);
                at += count;
                if (loop && at == samples->size()) at = 0;
            }
            std::ranges::fill(out, 0.0F);
        });
}

std::unique_ptr<SignalStream> live(int channel) {
    return blockwise([channel](std::span<float> out, LiveInput input) {
        if (channel <= std::ssize(input)) {
            std::copy_n(input[channel - 1], out.size(), out.begin());
        } else {
            std::ranges::fill(out, 0.0F);
        }
    });
}

std::unique_ptr<SignalStream> tone(double frequencyHz, double sampleRate) {
    const auto step = std::polar(1.0, 2.0 * kPi * frequencyHz / sampleRate);
    return samplewise([step, phasor = std::complex(kTestRms * std::sqrt(2.0))]() mutable {
        return std::exchange(phasor, phasor * step).imag();
    });
}

std::unique_ptr<SignalStream> whiteNoise(int seed) {
    return samplewise([noise = WhiteNoise(seed)]() mutable { return kNoiseGain * noise.next(); });
}

std::unique_ptr<SignalStream> pinkNoise(int seed) {
    return samplewise([noise = PinkNoise(seed)]() mutable { return kNoiseGain * noise.next(); });
}

std::unique_ptr<SignalStream> noiseBursts(int seed, double sampleRate) {
    constexpr double kPeriodS = 0.6;
    constexpr double kBurstS = 0.25;
    constexpr double kEdgeS = 0.01;
    return samplewise([sampleRate, noise = PinkNoise(seed), timeS = 0.0]() mutable {
        timeS += 1.0 / sampleRate - (timeS > kPeriodS ? kPeriodS : 0.0);
        const double envelope = std::clamp(std::min(timeS, kBurstS - timeS) / kEdgeS, 0.0, 1.0);
        return envelope * kNoiseGain * noise.next();
    });
}

}  // namespace pinna::streams
