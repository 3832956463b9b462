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

class ClipStream final : public SignalStream {
public:
    ClipStream(Clip samples, bool loop) : samples_(std::move(samples)), loop_(loop) {}

    bool read(std::span<float> out, LiveInput) noexcept override {
        while (!out.empty() && at_ < samples_->size()) {
            const std::size_t count = std::min(out.size(), samples_->size() - at_);
            std::copy_n(samples_->begin() + at_, count, out.begin());
            out = out.subspan(count);
            skip(count);
        }
        std::ranges::fill(out, 0.0F);
        return true;
    }

    void skip(std::size_t count) noexcept override {
        at_ += count;
        if (loop_ && at_ >= samples_->size()) at_ %= samples_->size();
    }

private:
    Clip samples_;
    bool loop_;
    std::size_t at_ = 0;
};

}  // namespace

std::unique_ptr<SignalStream> clip(Clip samples, bool loop) {
    return std::make_unique<ClipStream>(std::move(samples), loop);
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
