#include "core/measure/transducers.h"

#include <algorithm>

#include "core/base/units.h"
#include "core/io/audio_file.h"

namespace pinna {

SoundLoop playingOn(OutputSide side, const SoundLoop& loop) {
    if (side == OutputSide::Both) return loop;
    return {loop.sampleRate, [=](StereoSamples signal, const Progress& progress) {
                signal[side == OutputSide::Left ? kRightEar : kLeftEar].clear();
                return loop.playAndRecord(signal, progress);
            }};
}

ImpulseResponses measureHeadphones(const SoundLoop& loop, const ImpulseSettings& settings,
                                   Warnings& warnings, const Progress& progress) {
    ImpulseProbe probe(settings, loop.sampleRate);
    ImpulseResponses seating{.sampleRate = loop.sampleRate};
    for (const Ear ear : kEars) {
        const std::string side = sideOf(ear);
        StereoSamples signal;
        signal[ear] = probe.signal();
        const StereoSamples recording = loop.playAndRecord(
            signal, ear == kLeftEar ? progress.part(0.0, 0.5) : progress.part(0.5, 1.0));
        ImpulseResponses heard;
        try {
            heard = probe.analyse(recording);
        } catch (const Error& error) {
            throw Error("while the " + side + " side played, " + error.what());
        }
        if (peakOf(heard.taps[1 - ear]) > 2.0F * peakOf(heard.taps[ear])) {
            throw Error("the " + side + " side is louder at the other input: headphones or " +
                        "microphones are swapped, or one microphone is off");
        }
        heard.requireHeard(ear, warnings);
        seating.taps[ear] = heard.taps[ear];
        seating.peakToNoiseDb[ear] = heard.peakToNoiseDb[ear];
        seating.delayS = heard.delayS;
    }
    return seating;
}

ImpulseResponses measureBothInputs(const SoundLoop& loop, const ImpulseSettings& settings,
                                   Warnings& warnings, const Progress& progress) {
    ImpulseProbe probe(settings, loop.sampleRate);
    const std::vector<float> signal = probe.signal();
    ImpulseResponses heard = probe.analyse(loop.playAndRecord({signal, signal}, progress));
    for (const Ear ear : kEars) heard.requireHeard(ear, warnings);
    return heard;
}

PerEar<Curve> meanGainsDb(std::span<const ImpulseResponses> measurements) {
    PerEar<Curve> gainsDb;
    for (const Ear ear : kEars) {
        gainsDb[ear].x = logFrequencies(20.0, 20'000.0, 400);
        for (const double frequency : gainsDb[ear].x) {
            double power = 0.0;
            for (const ImpulseResponses& one : measurements) {
                if (frequency < one.sampleRate / 2.0)
                    power += std::norm(responseAt(one.taps[ear], frequency / one.sampleRate));
            }
            gainsDb[ear].y.push_back(dbFromPower(power / measurements.size()));
        }
    }
    return gainsDb;
}

void writeResponses(std::span<const ImpulseResponses> measurements, const Path& file) {
    const std::size_t channels = 2 * measurements.size();
    std::vector<float> interleaved;
    for (std::size_t channel = 0; channel < channels; ++channel) {
        const ImpulseResponses& measurement = measurements[channel / 2];
        if (measurement.sampleRate != measurements.front().sampleRate)
            throw FileError(file, "cannot hold measurements at different sample rates");
        const std::vector<float>& taps = measurement.taps[channel % 2];
        interleaved.resize(std::max(interleaved.size(), channels * taps.size()));
        for (std::size_t n = 0; n < taps.size(); ++n) interleaved[n * channels + channel] = taps[n];
    }
    AudioWriter writer(file, static_cast<int>(channels), measurements.front().sampleRate);
    writer.write(interleaved);
    writer.commit();
}

}  // namespace pinna
