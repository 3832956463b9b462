#include "core/acquisition/finishing.h"

#include <bit>

#include <fmt/core.h>

#include "core/acquisition/filling.h"
#include "core/base/units.h"
#include "core/hrtf/open.h"
#include "core/io/audio_file.h"
#include "core/signal/minimum_phase.h"
#include "core/signal/resampler.h"
#include "core/signal/spectrum.h"

namespace pinna {
namespace {

constexpr float kDirectShare = 0.2F;

void noteStep(HrtfSet& set, const std::string& text) {
    std::string& history = set.attributes["History"];
    history.append(history.empty() ? "" : "\n").append("Pinna: ").append(text);
}

/// Silences what comes later than `samples` after the direct sound; the last quarter of them fades.
/// Returns whether the response was long enough to lose anything.
bool keepDirectSound(std::span<float> response, double samples) {
    const std::size_t onset = onsetOf(response, kDirectShare);
    for (std::size_t n = onset; n < response.size(); ++n) {
        const double left = std::clamp(4.0 * (1.0 - (n - onset) / samples), 0.0, 1.0);
        response[n] *= square(std::sin(kPi / 2.0 * left));
    }
    return onset + samples < response.size();
}

/// Changes the magnitude of responses with minimum phase, so that nothing arrives earlier or later.
class Reshaper {
public:
    Reshaper(std::size_t taps, double sampleRate)
        : sampleRate_(sampleRate),
          fft_(std::bit_ceil(std::max<std::size_t>(4096, 8 * taps))),
          minimumPhase_(fft_.size()) {}

    /// What undoes `response`. Bands that are 30 dB below its mean stay down: they hold only noise.
    std::vector<Complex> inverseOf(std::span<const float> response) {
        const float floor = 1e-3 * energyOf(response);
        std::vector<float> power;
        for (const Complex bin : fft_.forward(response))
            power.push_back(1.0F / std::max(std::norm(bin), floor));
        return spectrumFor(power);
    }

    void filter(std::span<float> response, std::span<const Complex> spectrum) {
        transformThrough(response, spectrum);
        shorten(fft_.inverse(), response);
    }

    void levelBass(std::span<float> response, double belowHz) {
        const std::span<Complex> bins = fft_.forward(response);
        const auto edge = std::clamp<std::size_t>(std::lround(belowHz / sampleRate_ * fft_.size()),
                                                  1, bins.size() - 1);
        const float level = std::norm(bins[edge]) + 1e-30F;
        std::vector<float> power(bins.size(), 1.0F);
        for (std::size_t k = 0; k < edge; ++k)
            power[k] = level / (std::norm(bins[k]) + 1e-6F * level);
        // That takes out the phase of the roll-off above the edge. Below it, a plain delay goes on.
        transformThrough(response, spectrumFor(power));
        const double onsetRad = -2.0 * kPi * edge * onsetOf(response, kDirectShare) / fft_.size();
        const double edgeRad = onsetRad + std::remainder(std::arg(bins[edge]) - onsetRad, kPi);
        const Complex atZero = bins[edge] * std::polar<float>(1.0F, -edgeRad);  // Of either sign.
        for (std::size_t k = 0; k < edge; ++k)
            bins[k] = atZero * std::polar<float>(1.0F, edgeRad * k / edge);
        std::ranges::copy(fft_.inverse().first(response.size()), response.begin());
    }

private:
    std::vector<Complex> spectrumFor(std::span<const float> power) {
        const std::span<const Complex> bins = fft_.forward(minimumPhase_.fromPower(power));
        return {bins.begin(), bins.end()};
    }

    void transformThrough(std::span<const float> response, std::span<const Complex> spectrum) {
        const std::span<Complex> bins = fft_.forward(response);
        std::ranges::transform(bins, spectrum, bins.begin(), std::multiplies());
    }

    double sampleRate_;
    Fft fft_;
    MinimumPhase minimumPhase_;
};

/// For each ear, from just before the direct sound, at the rate and length of the set's responses.
PerEar<std::vector<float>> readReference(const Path& file, const HrtfSet& set) {
    constexpr double kLongestS = 30.0;
    constexpr double kLeadS = 0.001;
    AudioReader reader(file);
    if (reader.channels() > 2 || reader.durationS() > kLongestS) {
        throw FileError(file, fmt::format("has {} channels of {:.1f} s; a reference is one impulse "
                                          "response or two, of up to {} s",
                                          reader.channels(), reader.durationS(), kLongestS));
    }
    const std::vector<std::vector<float>> channels = reader.readChannels();
    PerEar<std::vector<float>> pair{channels.front(), channels.back()};
    for (std::vector<float>& response : pair) {
        if (peakOf(response) < 1e-9F) throw FileError(file, "the reference is silent");
        const std::vector<float> whole =
            resampledResponse(response, reader.sampleRate(), set.sampleRate);
        const std::size_t onset = onsetOf(whole, kDirectShare);
        const std::size_t lead =
            std::min({onset, set.taps / 4, static_cast<std::size_t>(kLeadS * set.sampleRate)});
        response.assign(set.taps, 0.0F);
        shorten(std::span(whole).subspan(onset - lead), response);
    }
    return pair;
}

void windowOutRoom(HrtfSet& set, double windowS, Warnings& warnings) {
    bool hasCut = false;
    for (std::size_t m = 0; m < set.measurements.size(); ++m) {
        for (const Ear ear : kEars)
            hasCut |= keepDirectSound(set.response(m, ear), windowS * set.sampleRate);
    }
    if (!hasCut) {
        warnings.push_back(
            fmt::format("the window of {:g} ms ends after the responses, which have {} taps",
                        1e3 * windowS, set.taps));
    }
    noteStep(set, fmt::format("windowed to {:g} ms after the direct sound", 1e3 * windowS));
}

void divideByReference(HrtfSet& set, const Finishing& finishing) {
    Reshaper reshaper(set.taps, set.sampleRate);
    PerEar<std::vector<float>> reference = readReference(finishing.reference, set);
    for (const Ear ear : kEars) {
        if (finishing.windowS) keepDirectSound(reference[ear], *finishing.windowS * set.sampleRate);
        const std::vector<Complex> inverse = reshaper.inverseOf(reference[ear]);
        for (std::size_t m = 0; m < set.measurements.size(); ++m)
            reshaper.filter(set.response(m, ear), inverse);
    }
    noteStep(set, "divided by " + finishing.reference.filename().string());
}

void extendBass(HrtfSet& set, double belowHz, const Progress& progress) {
    Reshaper reshaper(set.taps, set.sampleRate);
    for (std::size_t m = 0; m < set.measurements.size(); ++m) {
        progress.report(static_cast<double>(m) / set.measurements.size());
        for (const Ear ear : kEars) reshaper.levelBass(set.response(m, ear), belowHz);
    }
    noteStep(set, fmt::format("made level below {:g} Hz", belowHz));
}

}  // namespace

Acquisition finish(Acquisition raw, const Finishing& finishing, Warnings& warnings,
                   const Progress& progress) {
    if (finishing.windowS) windowOutRoom(raw.set, *finishing.windowS, warnings);
    if (!finishing.reference.empty()) divideByReference(raw.set, finishing);
    if (finishing.bassBelowHz) extendBass(raw.set, *finishing.bassBelowHz, progress.part(0.0, 0.3));
    if (!finishing.fillFrom.empty()) {
        const HrtfSet donor = openHrtfSet(finishing.fillFrom, warnings);
        blaming(donor.file, [&] { fillUnvisited(raw, donor, warnings, progress.part(0.3, 1.0)); });
    }
    return raw;
}

}  // namespace pinna
