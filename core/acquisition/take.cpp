#include "core/acquisition/take.h"

#include <algorithm>

#include <fmt/core.h>

#include "core/geometry/direction.h"
#include "core/io/audio_file.h"
#include "core/signal/spectrum.h"

namespace pinna {
namespace {

constexpr std::int64_t kMostTakeFrames = 30'000'000;  // Ten minutes at 48 kHz.
constexpr double kSilenceDb = -100.0;
constexpr double kMostClipped = 1e-3;
constexpr double kLeastTurnRad = radians(3.0);

bool isSilent(std::span<const float> signal) {
    return signal.empty() || dbFromPower(energyOf(signal) / signal.size()) < kSilenceDb;
}

/// A take that is being made or simulated has no files yet.
[[noreturn]] void refuseTake(const Path& file, const std::string& cause) {
    if (file.empty()) throw Error(cause);
    throw FileError(file, cause);
}

void checkMotion(const Take& take) {
    const Vec3 first = poseAt(take.head, 0.0).inverse() * kFront;
    const bool moved = std::ranges::any_of(take.head, [&](const TimedPose& timed) {
        return timed.timeS >= 0.0 && timed.timeS <= take.durationS() &&
               angleBetween(timed.pose.inverse() * kFront, first) > kLeastTurnRad;
    });
    if (!moved)
        refuseTake(
            take.files.head,
            "the head never moved; check the tracker, and look around while the sound plays");
}

}  // namespace

Take readTake(const TakeFiles& files, Warnings& warnings, bool force) {
    AudioReader played(files.excitation);
    AudioReader heard(files.recording);
    const double rate = heard.sampleRate();
    if (played.channels() != 1)
        throw FileError(played.file(),
                        fmt::format("has {} channels; an excitation has one", played.channels()));
    if (heard.channels() != 2)
        throw FileError(
            heard.file(),
            fmt::format("has {} channels; a recording has two, left ear first", heard.channels()));
    if (played.sampleRate() != rate) {
        throw FileError(heard.file(),
                        fmt::format("its sample rate is {} Hz, and that of {} is {} Hz", rate,
                                    played.file().string(), played.sampleRate()));
    }
    for (const AudioReader* reader : {&played, &heard}) {
        if (reader->frames() > kMostTakeFrames)
            throw FileError(reader->file(), fmt::format("is longer than the limit of {:.0f} s",
                                                        kMostTakeFrames / rate));
    }
    if (played.frames() != heard.frames()) {
        const std::string unequal =
            fmt::format("its length is {:.3f} s, and that of {} is {:.3f} s", heard.durationS(),
                        played.file().string(), played.durationS());
        if (!force && std::abs(played.durationS() - heard.durationS()) > 1.0)
            throw FileError(heard.file(), unequal + "; are they of one take?");
        warn(warnings, heard.file(), unequal + "; only what they share is used");
    }

    Take take{rate, std::move(played.readChannels().front())};
    std::ranges::move(heard.readChannels(), take.ears.begin());
    take.excitation.resize(std::min(take.excitation.size(), take.ears[kLeftEar].size()));
    for (std::vector<float>& ear : take.ears) ear.resize(take.excitation.size());
    take.files = files;

    take.head = readPoses(files.head, warnings);
    const double fromS = take.head.front().timeS;
    const double toS = take.head.back().timeS;
    const std::string covers = fmt::format(
        "the poses run from {:.2f} to {:.2f} s, and the recording has a length of {:.2f} s", fromS,
        toS, take.durationS());
    if (fromS >= take.durationS() || toS <= 0.0)
        throw FileError(files.head, covers + "; both must start at 0");
    if (fromS > 1.0 || toS < take.durationS() - 1.0)
        warn(warnings, files.head, covers + "; only what they share is used");
    return take;
}

double clippedShare(std::span<const float> signal) {
    const float limit = peakOf(signal) * 0.9999F;
    const auto flat =
        std::ranges::count_if(signal, [&](float sample) { return std::abs(sample) >= limit; });
    // A periodic excitation repeats its peak too, but not in neighbouring samples.
    const auto bothFlat = [&](float a, float b) {
        return std::abs(a) >= limit && std::abs(b) >= limit;
    };
    const bool isClipped =
        limit > 0.0F && flat >= 8 && std::ranges::adjacent_find(signal, bothFlat) != signal.end();
    return isClipped ? static_cast<double>(flat) / signal.size() : 0.0;
}

void checkTake(const Take& take, Warnings& warnings, bool force) {
    if (isSilent(take.excitation)) refuseTake(take.files.excitation, "the excitation is silent");
    for (const Ear ear : kEars) {
        const char* const side = sideOf(ear);
        if (isSilent(take.ears[ear]))
            throw Error(
                fmt::format("the {} microphone is silent; check its cable, power and input", side));
        const double share = clippedShare(take.ears[ear]);
        if (share == 0.0) continue;
        const std::string clipped =
            fmt::format("the {} microphone is clipped in {:.2g} % of its samples; lower the level",
                        side, 100.0 * share);
        if (share > kMostClipped && !force) throw Error(clipped);
        warnings.push_back(clipped);
    }
    checkMotion(take);
}

}  // namespace pinna
