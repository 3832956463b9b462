#include "core/measure/impulse_probe.h"

#include <fmt/core.h>

#include "core/base/statistics.h"
#include "core/base/units.h"
#include "core/signal/minimum_phase.h"
#include "core/signal/spectrum.h"

namespace pinna {
namespace {

constexpr double kSilenceFirstS = 0.2;  // A sound card may lose its first buffers.
constexpr double kMereNoiseDb = 20.0;   // The peaks of noise alone reach 14 dB.
constexpr double kNoisyDb = 50.0;

/// Of one period of response: after what is kept, and before a sweep's harmonics.
std::span<const float> quietPart(std::span<const float> response) {
    return response.subspan(response.size() / 4, response.size() / 4);
}

double peakToNoiseDbOf(std::span<const float> response) {
    const std::span<const float> quiet = quietPart(response);
    return dbFromGain(peakOf(response)) - dbFromPower(energyOf(quiet) / quiet.size());
}

void requireUsableLevels(const StereoSamples& recording) {
    for (const Ear ear : kEars) {
        const auto isClipped = [](float sample) { return !(std::abs(sample) < 0.999F); };
        if (std::ranges::any_of(recording[ear], isClipped)) {
            throw Error(fmt::format("the {} input has clipped: lower the level or the input's gain",
                                    sideOf(ear)));
        }
    }
    if (std::max(peakOf(recording[kLeftEar]), peakOf(recording[kRightEar])) < 1e-6F)
        throw Error("both inputs are silent: check the cables, the channels and phantom power");
}

/// Whether two runs differ in one place by far more than their noise, and by that share of all
/// their energy.
bool differInOnePlace(const StereoSamples& a, const StereoSamples& b, double leastShare) {
    constexpr std::size_t kBlock = 256;
    constexpr double kAboveNoise = 30.0;
    std::vector<double> blocks(a[kLeftEar].size() / kBlock + 1);
    for (const Ear ear : kEars) {
        for (std::size_t n = 0; n < a[ear].size(); ++n)
            blocks[n / kBlock] += square(a[ear][n] - b[ear][n]);
    }
    const double energy = energyOf(a[kLeftEar]) + energyOf(a[kRightEar]);
    return std::ranges::max(blocks) > std::max(kAboveNoise * median(blocks), leastShare * energy);
}

}  // namespace

void ImpulseResponses::requireHeard(Ear ear, Warnings& warnings) const {
    if (peakToNoiseDb[ear] < kMereNoiseDb) {
        throw Error(fmt::format(
            "the {} input is silent, or only noise: check its cable and channel", sideOf(ear)));
    }
    if (peakToNoiseDb[ear] < kNoisyDb) {
        warnings.push_back(fmt::format(
            "the {} response peaks only {:.0f} dB above its noise: raise the level, or take longer "
            "or more runs",
            sideOf(ear), peakToNoiseDb[ear]));
    }
}

ImpulseProbe::ImpulseProbe(const ImpulseSettings& settings, double sampleRate)
    : settings_(settings),
      sampleRate_(sampleRate),
      period_(stimulusPeriod(settings.kind, sampleRate, settings.runS)),
      fft_(period_.size()) {
    if (settings.responseS > settings.runS / 4.0 + 1e-9) {
        throw Error(fmt::format("a response of {:g} ms needs runs of at least {:g} s",
                                1e3 * settings.responseS, 4.0 * settings.responseS));
    }
    for (float& sample : period_) sample *= gainFromDb(settings.levelDb);
    const auto floor = static_cast<float>(1e-5 * energyOf(period_));
    for (const Complex bin : fft_.forward(period_))
        inverse_.push_back(std::conj(bin) / (std::norm(bin) + floor));
    inverse_.front() = 0.0F;  // An input's offset would pass for a response.
}

std::size_t ImpulseProbe::framesIn(double seconds) const {
    return std::lround(seconds * sampleRate_);
}

std::vector<float> ImpulseProbe::signal() const {
    std::vector<float> samples(framesIn(kSilenceFirstS));
    for (int run = 0; run <= settings_.runs; ++run)
        samples.insert(samples.end(), period_.begin(), period_.end());
    samples.resize(samples.size() + framesIn(kLongestDelayS));
    return samples;
}

ImpulseResponses ImpulseProbe::analyse(const StereoSamples& recording) {
    requireUsableLevels(recording);
    const std::size_t onset = findOnset(recording);
    const std::size_t start = onset + period_.size() - framesIn(ImpulseResponses::kLeadS);
    if (start + settings_.runs * period_.size() > recording[kLeftEar].size()) {
        throw Error(fmt::format("the signal comes back more than {:g} s late: use smaller buffers",
                                kLongestDelayS));
    }
    requireEqualRuns(recording, start);

    const StereoSamples whole = deconvolved(meanPeriod(recording, start, settings_.runs));
    ImpulseResponses result{.sampleRate = sampleRate_,
                            .delayS = onset / sampleRate_ - kSilenceFirstS};
    for (const Ear ear : kEars) {
        result.taps[ear].resize(framesIn(settings_.responseS));
        shorten(whole[ear], result.taps[ear]);
        result.peakToNoiseDb[ear] = peakToNoiseDbOf(whole[ear]);
    }
    return result;
}

StereoSamples ImpulseProbe::meanPeriod(const StereoSamples& recording, std::size_t start,
                                       std::size_t count) const {
    StereoSamples result;
    for (const Ear ear : kEars) {
        result[ear].resize(period_.size());
        const std::size_t end = std::min(recording[ear].size(), start + count * period_.size());
        for (std::size_t n = start; n < end; ++n)
            result[ear][(n - start) % period_.size()] += recording[ear][n] / count;
    }
    return result;
}

StereoSamples ImpulseProbe::deconvolved(StereoSamples periods) {
    for (std::vector<float>& samples : periods) {
        const std::span<Complex> bins = fft_.forward(samples);
        std::ranges::transform(bins, inverse_, bins.begin(), std::multiplies());
        const std::span<const float> response = fft_.inverse();
        // The gain at 0 Hz was left out. It is whatever lets the response die away to zero.
        const std::span<const float> quiet = quietPart(response);
        const float offset = median({quiet.begin(), quiet.end()});
        std::ranges::transform(response, samples.begin(), [&](float x) { return x - offset; });
    }
    return periods;
}

/// All periods laid over each other show where in a period the response starts, whatever the
/// delay. Which period is the first then shows by the energy that follows it.
std::size_t ImpulseProbe::findOnset(const StereoSamples& recording) {
    constexpr double kBeforePeakS = 0.02;  // A reflection may be louder than the direct sound.
    const std::size_t size = period_.size();
    const std::size_t frames = recording[kLeftEar].size();
    const StereoSamples folded = deconvolved(meanPeriod(recording, 0, frames / size + 1));
    std::vector<float> envelope(size);
    std::ranges::transform(folded[kLeftEar], folded[kRightEar], envelope.begin(),
                           [](float a, float b) { return std::max(std::abs(a), std::abs(b)); });
    const std::size_t peak = std::ranges::max_element(envelope) - envelope.begin();
    const double noise = median({envelope.begin(), envelope.end()});
    if (dbFromGain(envelope[peak]) - dbFromGain(noise) < kMereNoiseDb) {
        throw Error(
            "the inputs hold noise, but not the signal: check the output, the cables and the "
            "level");
    }
    const std::size_t searched = (peak + size - framesIn(kBeforePeakS)) % size;
    std::ranges::rotate(envelope, envelope.begin() + searched);
    const std::size_t first = (searched + onsetOf(envelope, 0.25F)) % size;

    const auto energyFrom = [&](std::size_t start) {
        const std::size_t count = std::min(frames - start, (settings_.runs + 1) * size);
        return energyOf(std::span(recording[kLeftEar]).subspan(start, count)) +
               energyOf(std::span(recording[kRightEar]).subspan(start, count));
    };
    std::vector<std::size_t> candidates{first};
    while (candidates.back() + size < frames) candidates.push_back(candidates.back() + size);
    return std::ranges::max(candidates, {}, energyFrom);
}

/// A gap stands out in the recording, and a change of delay in the response.
void ImpulseProbe::requireEqualRuns(const StereoSamples& recording, std::size_t start) {
    StereoSamples last;
    StereoSamples lastResponse;
    for (int run = 0; run < settings_.runs; ++run) {
        StereoSamples heard = meanPeriod(recording, start + run * period_.size(), 1);
        StereoSamples response = deconvolved(heard);
        if (run > 0 && (differInOnePlace(heard, last, 1e-4) ||
                        differInOnePlace(response, lastResponse, 1e-3))) {
            throw Error(fmt::format(
                "runs {} and {} differ, by a dropout, a knock or a movement: measure again, with "
                "output and inputs on one sound card",
                run, run + 1));
        }
        last = std::move(heard);
        lastResponse = std::move(response);
    }
}

}  // namespace pinna
