#include "core/render/room_response.h"

#include <algorithm>

#include <fmt/core.h>

#include "core/geometry/direction.h"
#include "core/hrtf/open.h"
#include "core/io/audio_file.h"
#include "core/signal/fft.h"
#include "core/signal/noise.h"
#include "core/signal/resampler.h"
#include "core/signal/spectrum.h"

namespace pinna {
namespace {

using Responses = PerEar<std::vector<float>>;

constexpr std::size_t kNoiseFrames = 512;
constexpr double kLongestResponseS = 30.0;

std::vector<double> diffuseMagnitudes(const HrtfFilters& filters, Fft& fft) {
    const std::vector<Vec3> directions = evenDirections(100);
    std::vector<double> powers(fft.bins().size());
    for (const Vec3& direction : directions) {
        for (const auto& taps : filters.at(direction * filters.farthestM()).taps) {
            const auto bins = fft.forward(taps);
            for (std::size_t i = 0; i < bins.size(); ++i) powers[i] += std::norm(bins[i]);
        }
    }
    for (double& power : powers) power = std::sqrt(power / (2 * directions.size()));
    return powers;
}

/// Of unit power, times the colour, which loses its treble as the room does over its bass.
std::vector<float> fadingNoise(const Room& room, std::vector<double> colour, std::size_t frames,
                               double sampleRate, int seed) {
    constexpr std::size_t kHop = kNoiseFrames / 2;
    std::vector<double> keptPerHop(colour.size());
    for (std::size_t i = 0; i < colour.size(); ++i) {
        const double excessDbPerS =
            60.0 / room.rt60AtS(i * sampleRate / kNoiseFrames) - 60.0 / room.rt60S;
        keptPerHop[i] = gainFromDb(-excessDbPerS * kHop / sampleRate);
    }
    std::vector<float> window(kNoiseFrames), noise(frames + 2 * kNoiseFrames);
    for (std::size_t n = 0; n < kNoiseFrames; ++n)
        window[n] = std::sin(kPi * (n + 0.5) / kNoiseFrames);

    Fft fft(kNoiseFrames);
    WhiteNoise white(seed);
    for (std::size_t at = 0; at < frames + kHop; at += kHop) {
        std::ranges::generate(fft.samples(), [&] { return white.next() / WhiteNoise::kRms; });
        const auto bins = fft.forward();
        for (std::size_t i = 0; i < bins.size(); ++i) {
            bins[i] *= static_cast<float>(colour[i]);
            colour[i] = colour[i] > 1e-9 ? colour[i] * keptPerHop[i] : 0.0;
        }
        const auto samples = fft.inverse();
        for (std::size_t n = 0; n < kNoiseFrames; ++n) noise[at + n] += window[n] * samples[n];
    }
    return {noise.begin() + kHop, noise.begin() + kHop + frames};
}

/// It builds up from the time of the first reflections to that of the second.
Responses shoeboxResponse(const Room& room, const HrtfFilters& filters) {
    const double rate = filters.sampleRate();
    const double freeS = room.meanFreeTimeS();
    const double buildUpS = std::min(freeS, 0.1 * room.rt60S);
    std::vector<float> envelope(std::lround((buildUpS + 1.15 * room.rt60S) * rate));
    for (std::size_t n = 0; n < envelope.size(); ++n) {
        envelope[n] =
            std::min(1.0, n / rate / buildUpS) * gainFromDb(-60.0 * n / rate / room.rt60S);
    }
    const float scale = 1.0 / std::sqrt(energyOf(envelope));

    Fft fft(kNoiseFrames);
    const std::vector<double> colour = diffuseMagnitudes(filters, fft);
    Responses responses;
    for (const Ear ear : kEars) {
        responses[ear] = fadingNoise(room, colour, envelope.size(), rate, 1 + ear);
        for (std::size_t n = 0; n < envelope.size(); ++n) responses[ear][n] *= scale * envelope[n];
        responses[ear].insert(responses[ear].begin(), std::lround(freeS * rate), 0.0F);
    }
    return responses;
}

struct Recording {
    Responses responses;
    double sampleRate = 0.0;
};

/// Of a SOFA file, the pair from nearest to straight ahead.
Recording readRecording(const Path& file) {
    if (readStart(file, 4) == "\x89HDF") {
        Warnings assumptions;
        const HrtfSet set = openHrtfSet(file, assumptions);
        const auto ahead = std::ranges::max_element(set.measurements, {},
                                                    [](const auto& m) { return m.direction.x; });
        Recording recording{.sampleRate = set.sampleRate};
        for (const Ear ear : kEars) {
            const auto response = set.response(ahead - set.measurements.begin(), ear);
            recording.responses[ear].resize(
                std::lround(std::max(0.0, ahead->delayS[ear]) * set.sampleRate));
            recording.responses[ear].insert(recording.responses[ear].end(), response.begin(),
                                            response.end());
        }
        return recording;
    }
    AudioReader reader(file);
    if (reader.channels() > 2) {
        throw FileError(file, fmt::format("has {} channels; a room's response has one or two",
                                          reader.channels()));
    }
    if (reader.durationS() > kLongestResponseS) {
        throw FileError(file, fmt::format("lasts {:.0f} s; a room's response may last {} s",
                                          reader.durationS(), kLongestResponseS));
    }
    const auto channels = reader.readChannels();
    return {{channels.front(), channels.back()}, reader.sampleRate()};
}

/// Moves the direct sound to time 0, cuts it, and gives the rest the energy of a source at 1 m.
void keepOnlyReflections(Responses& responses, double sampleRate, const Path& file) {
    constexpr double kDirectS = 0.002;
    constexpr double kEdgeS = 0.001;
    const auto energy = [&] {
        return 0.5 * (energyOf(responses[kLeftEar]) + energyOf(responses[kRightEar]));
    };
    const double whole = energy();
    const std::size_t onset =
        std::min(onsetOf(responses[kLeftEar], 0.2F), onsetOf(responses[kRightEar], 0.2F));
    for (std::vector<float>& response : responses) {
        response.erase(response.begin(), response.begin() + std::min(onset, response.size() - 1));
        for (std::size_t n = 0; n < response.size(); ++n) {
            response[n] *= std::clamp((n / sampleRate - kDirectS) / kEdgeS, 0.0, 1.0);
        }
    }
    if (energy() <= 0.01 * whole) {
        throw FileError(
            file,
            "holds next to no reflections after its direct sound, so it is no room's response");
    }
    const float gain = gainFromDb(HrtfFilters::kLevelDb) / std::sqrt(energy());
    for (std::vector<float>& response : responses) {
        for (float& sample : response) sample *= gain;
    }
}

}  // namespace

Responses lateResponseOf(const Room& room, const HrtfFilters& filters) {
    if (!room.isMeasured()) return shoeboxResponse(room, filters);
    auto [responses, fileRate] = readRecording(room.response);
    for (std::vector<float>& response : responses) {
        response = resampled(response, fileRate, filters.sampleRate());
        response.push_back(0.0F);  // Resampling may leave nothing of a single sample.
        for (float& sample : response) sample *= fileRate / filters.sampleRate();
    }
    if (!room.responseAsIs) keepOnlyReflections(responses, filters.sampleRate(), room.response);
    return responses;
}

double lateGainOf(const Room& room, bool afterEarlyReflections) {
    const double level = gainFromDb(room.levelDb);
    if (room.isMeasured())
        return room.responseAsIs ? level : level * std::sqrt(Room().reverberantPower());
    return level * std::sqrt(room.reverberantPower()) *
           (afterEarlyReflections ? room.reflectance() : 1.0);
}

bool reverberateAlike(const Room& a, const Room& b) {
    if (a.isMeasured() || b.isMeasured())
        return a.response == b.response && a.responseAsIs == b.responseAsIs;
    return a.rt60S == b.rt60S && a.trebleRatio == b.trebleRatio && a.sizeM == b.sizeM;
}

double ringingTimeS(const Room& room) {
    if (!room.isMeasured()) return room.meanFreeTimeS() + room.rt60S;
    const Recording recording = readRecording(room.response);
    return recording.responses.front().size() / recording.sampleRate;
}

}  // namespace pinna
