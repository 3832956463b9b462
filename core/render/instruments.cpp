#include "core/render/instruments.h"

#include <array>
#include <complex>
#include <utility>

#include "core/base/units.h"
#include "core/signal/noise.h"
#include "core/signal/spectrum.h"

namespace pinna::instruments {
namespace {

constexpr int kEighths = 32;  // Four bars.
constexpr double kEighthS = 0.3;

double pitchHz(int midiNote) {
    return 440.0 * std::exp2((midiNote - 69) / 12.0);
}

/// Sound that rings past the end is added to the start, so the loop has no seam.
class Loop {
public:
    explicit Loop(double sampleRate)
        : sampleRate_(sampleRate), samples_(std::lround(kEighths * kEighthS * sampleRate)) {}

    /// Adds what `next(timeS)` returns, sample by sample.
    template <typename Voice>
    void add(double startS, double lengthS, Voice next) {
        std::size_t at = std::lround(startS * sampleRate_) % samples_.size();
        for (int n = 0; n < lengthS * sampleRate_; ++n) {
            samples_[at] += next(n / sampleRate_);
            if (++at == samples_.size()) at = 0;
        }
    }

    void addPartial(double startS, double frequencyHz, double level, double decayS) {
        if (frequencyHz > 0.45 * sampleRate_) return;
        const auto step =
            std::exp(std::complex(-1.0 / decayS, 2.0 * kPi * frequencyHz) / sampleRate_);
        add(startS, 7.0 * decayS, [step, phasor = std::complex(level)](double) mutable {
            return (phasor *= step).imag();
        });
    }

    /// Noise that swells and dies away, with its bass removed.
    void addHiss(double startS, double level, double riseS) {
        add(startS, 10.0 * riseS, [&, bass = 0.0](double timeS) mutable {
            const double sample = noise_.next();
            bass += lowPassStep(1.0 / sampleRate_, 1e-4) * (sample - bass);
            return level * (sample - bass) * timeS / riseS * std::exp(1.0 - timeS / riseS);
        });
    }

    float random() { return noise_.next(); }

    std::vector<float> atPeak(float peak) && {
        const float gain = peak / peakOf(samples_);
        for (float& sample : samples_) sample *= gain;
        return std::move(samples_);
    }

private:
    double sampleRate_;
    std::vector<float> samples_;
    WhiteNoise noise_{1};
};

/// Karplus and Strong's string: a burst of noise that circles in a delay and dulls on each round.
void pluck(Loop& loop, double startS, double frequencyHz, double level, double sampleRate) {
    constexpr double kRingS = 1.8;
    const double period = sampleRate / frequencyHz - 0.5;  // Averaging adds half a sample.
    std::vector<double> string(static_cast<std::size_t>(period - 0.1));
    const double fraction = period - string.size();
    const double tuning = (1.0 - fraction) / (1.0 + fraction);

    double soft = 0.0;
    double offset = 0.0;
    for (double& sample : string) offset += sample = soft += 0.35 * (loop.random() - soft);
    for (double& sample : string) sample -= offset / string.size();

    const double loss = std::exp(-1.6 / frequencyHz);
    std::size_t at = 0;
    double last = 0.0;
    double allPass = 0.0;
    loop.add(startS, kRingS, [&](double timeS) {
        const double sample = string[at];
        const double dulled = loss * 0.5 * (sample + std::exchange(last, sample));
        string[at] = tuning * dulled + allPass;
        allPass = dulled - tuning * string[at];
        if (++at == string.size()) at = 0;
        return level * sample * std::min(1.0, 3.0 * (kRingS - timeS));
    });
}

}  // namespace

std::vector<float> marimba(double sampleRate) {
    constexpr std::array<int, kEighths> kMelody{76, 0, 79, 76, 0,  72, 74, 0,  72, 0, 76,
                                                72, 0, 69, 67, 0,  69, 0,  72, 77, 0, 76,
                                                72, 0, 74, 0,  71, 74, 79, 0,  67, 74};
    Loop loop(sampleRate);
    for (int i = 0; i < kEighths; ++i) {
        if (kMelody[i] == 0) continue;
        const double startS = i * kEighthS;
        const double level = i % 4 == 0 ? 1.0 : 0.75;
        loop.addPartial(startS, pitchHz(kMelody[i]), level, 0.2);
        loop.addPartial(startS, pitchHz(kMelody[i]) * 3.98, 0.4 * level, 0.06);
        loop.addPartial(startS, pitchHz(kMelody[i]) * 9.9, 0.18 * level, 0.02);
        loop.addHiss(startS, 0.3 * level, 0.001);  // The mallet.
    }
    return std::move(loop).atPeak(0.5F);
}

std::vector<float> guitar(double sampleRate) {
    constexpr std::array<std::array<int, 4>, 4> kChords{
        {{48, 55, 60, 64}, {45, 52, 57, 60}, {41, 53, 57, 60}, {43, 50, 55, 59}}};
    constexpr std::array kPicking{0, 1, 2, 3, 1, 2, 3, 2};
    Loop loop(sampleRate);
    for (int i = 0; i < kEighths; ++i) {
        pluck(loop, i * kEighthS, pitchHz(kChords[i / 8][kPicking[i % 8]]), i % 8 == 0 ? 1.0 : 0.7,
              sampleRate);
    }
    return std::move(loop).atPeak(0.6F);
}

std::vector<float> shaker(double sampleRate) {
    constexpr std::array kAccents{1.0, 0.3, 0.6, 0.4};
    Loop loop(sampleRate);
    for (int i = 0; i < 2 * kEighths; ++i) {
        const double swingS = i % 2 == 1 ? 0.012 : 0.0;
        loop.addHiss(i * kEighthS / 2.0 + swingS, kAccents[i % 4] * (1.0 + 0.15 * loop.random()),
                     0.009);
    }
    return std::move(loop).atPeak(0.4F);
}

std::vector<float> bird(double sampleRate) {
    Loop loop(sampleRate);
    for (const double phraseS : {0.4, 2.3, 4.9, 6.1, 8.0}) {
        const double baseHz = 3400.0 + 700.0 * loop.random();
        const double slideHz = 1500.0 * loop.random();
        const double chirpS = 0.07 + 0.025 * loop.random();
        for (int chirp = 0; chirp < 0.45 / chirpS; ++chirp) {
            loop.add(phraseS + 1.6 * chirp * chirpS, chirpS,
                     [&, phase = 0.0](double timeS) mutable {
                         const double along = timeS / chirpS;
                         const double hz =
                             baseHz - 60.0 * chirp + slideHz * along + 900.0 * square(1.0 - along);
                         phase += 2.0 * kPi * hz / sampleRate;
                         return square(std::sin(kPi * along)) *
                                (std::sin(phase) + 0.2 * std::sin(2.0 * phase));
                     });
        }
    }
    return std::move(loop).atPeak(0.15F);
}

}  // namespace pinna::instruments
