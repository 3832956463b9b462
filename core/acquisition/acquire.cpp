#include "core/acquisition/acquire.h"

#include <algorithm>

#include <fmt/core.h>

#include "core/acquisition/anlms.h"
#include "core/acquisition/audio_delay.h"
#include "core/acquisition/fit.h"
#include "core/acquisition/side_check.h"
#include "core/acquisition/whitening.h"
#include "core/signal/spectrum.h"

namespace pinna {
namespace {

/// The fit bridges gaps in the head's path up to this wide.
constexpr double kWidestGapRad = radians(15.0);

void delayExcitation(Take& take, long samples) {
    std::vector<float>& played = take.excitation;
    if (std::abs(samples) >= std::ssize(played))
        throw Error("the audio delay is longer than the recording");
    if (samples >= 0) {
        std::fill(played.begin(), std::shift_right(played.begin(), played.end(), samples), 0.0F);
    } else {
        played.erase(played.begin(), played.begin() - samples);
        for (std::vector<float>& ear : take.ears) ear.resize(played.size());
    }
}

void addDirection(Acquisition& result, const Vec3& direction, const Anlms::Pair& pair,
                  const DirectionQuality& quality) {
    result.set.measurements.push_back({direction});
    for (const std::vector<float>& taps : pair)
        result.set.samples.insert(result.set.samples.end(), taps.begin(), taps.end());
    result.qualities.push_back(quality);
}

void estimateByAnlms(const Take& take, const AcquireSettings& settings, Acquisition& result,
                     const Progress& progress) {
    const long frames = std::ssize(take.excitation);
    const HeadPath path(take.head, take.sampleRate, result.trackerDelayS);
    const std::vector<bool> tracked = path.trackedFrames(frames);
    Anlms anlms(take.sampleRate, settings.taps, radians(settings.stepDeg), settings.mu);
    for (long n = 0; n < frames; ++n) {
        if (n % 65'536 == 0) progress.report(static_cast<double>(n) / frames);
        anlms.add(take.excitation[n], {take.ears[kLeftEar][n], take.ears[kRightEar][n]},
                  tracked[n] ? std::optional(path.directionAt(n)) : std::nullopt);
    }
    const DirectionGrid& grid = anlms.grid();
    for (const DirectionGrid::Cell& cell : grid.visited(settings.taps / take.sampleRate)) {
        addDirection(result, grid.directionOf(cell), anlms.pairAt(cell), {grid.secondsAt(cell)});
    }
}

void estimateByFit(const Take& white, const AcquireSettings& settings, Acquisition& result,
                   const Progress& progress) {
    constexpr long kStride = 32;
    const HeadPath path(white.head, white.sampleRate, result.trackerDelayS);
    const std::vector<bool> tracked = path.trackedFrames(std::ssize(white.excitation));
    DirectionGrid grid(radians(settings.stepDeg));
    for (long n = 0; n < std::ssize(tracked); n += kStride) {
        if (tracked[n]) grid.visit(path.directionAt(n), kStride / white.sampleRate);
    }
    const std::vector<DirectionGrid::Cell> cells =
        grid.withGapsClosed(grid.visited(0.0), kWidestGapRad);
    std::vector<Vec3> directions;
    for (const DirectionGrid::Cell& cell : cells) directions.push_back(grid.directionOf(cell));
    if (cells.empty()) return;
    const std::vector<FittedPair> pairs =
        fitResponses(white, result.trackerDelayS, settings.taps, directions, progress);
    for (std::size_t i = 0; i < cells.size(); ++i)
        addDirection(result, directions[i], pairs[i].taps,
                     {grid.secondsAt(cells[i]), pairs[i].heldOutDb});
}

bool seemsSwapped(const HrtfSet& set) {
    SideCheck sides;
    for (std::size_t i = 0; i < set.measurements.size(); ++i) {
        sides.add(set.measurements[i].direction,
                  dbFromPower(energyOf(set.response(i, kLeftEar))) -
                      dbFromPower(energyOf(set.response(i, kRightEar))));
    }
    return sides.spread() > 0.01 && sides.finding() == SideCheck::Finding::Swapped;
}

void checkResult(const Acquisition& result, bool force, Warnings& warnings) {
    static constexpr double kPoorDb = -6.0;
    if (result.qualities.empty())
        throw Error(
            "the head passed no direction of the grid while it was tracked; turn more slowly, or "
            "choose another step");
    if (seemsSwapped(result.set)) {
        const std::string swapped =
            "the left and right microphones seem swapped, or the tracker's yaw is reversed";
        if (!force) throw Error(swapped);
        warnings.push_back(swapped);
    }
    const auto poor = std::ranges::count_if(result.qualities, [](const DirectionQuality& quality) {
        return quality.heldOutDb > kPoorDb;
    });
    if (2 * poor > std::ssize(result.qualities)) {
        warnings.emplace_back(
            "the fit explains little of the recording: there is much noise or reverberation, or a "
            "delay is wrong");
    }
}

}  // namespace

Acquisition acquire(Take take, const AcquireSettings& settings, Warnings& warnings,
                    const Progress& progress) {
    if (take.durationS() < 0.5 || take.excitation.size() < 4 * AcquireSettings::kMostTaps)
        throw Error("the recording is too short to hold a measurement");
    if (settings.swapEars) std::swap(take.ears[kLeftEar], take.ears[kRightEar]);
    checkTake(take, warnings, settings.force);
    Take white = take;
    whiten(white);

    Acquisition result{
        {.name = "Measured ears", .sampleRate = take.sampleRate, .taps = settings.taps}};
    result.delaySamples = settings.delaySamples
                              ? *settings.delaySamples
                              : findAudioDelay(white.excitation, white.ears, take.sampleRate);
    for (Take* each : {&take, &white}) delayExcitation(*each, result.delaySamples);
    if (settings.estimator == Estimator::Fit) take = {};

    const double delayShare = settings.trackerDelayS ? 0.0 : 0.5;
    const auto trackerDelayS =
        settings.trackerDelayS
            ? settings.trackerDelayS
            : findTrackerDelayS(white, settings.taps, progress.part(0.0, delayShare));
    if (!trackerDelayS)
        warnings.emplace_back(
            "the tracker's delay is taken as 0: it shows only if the head turns there and back, "
            "and is under 0.2 s");
    result.trackerDelayS = trackerDelayS.value_or(0.0);

    if (settings.estimator == Estimator::Fit) {
        estimateByFit(white, settings, result, progress.part(delayShare, 1.0));
    } else {
        estimateByAnlms(take, settings, result, progress.part(delayShare, 1.0));
    }
    for (HrtfSet::Measurement& measurement : result.set.measurements)
        measurement.distanceM = settings.distanceM;
    checkResult(result, settings.force, warnings);
    return result;
}

}  // namespace pinna
