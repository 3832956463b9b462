#include "core/board/board_limits.h"

#include <algorithm>

#include <fmt/core.h>

#include "core/base/units.h"
#include "core/board/board_scene.h"
#include "firmware/dsp/stage.h"
#include "firmware/link/settings.h"

namespace pinna {
namespace {

std::span<const Source> sourcesOnBoard(const Scene& scene) {
    return std::span(scene.sources)
        .first(std::min<std::size_t>(scene.sources.size(), RENDERER_SOURCES));
}

/// The extremes that the sources reach while the scene lasts.
struct SceneExtremes {
    double nearestM = HUGE_VAL;
    double loudestDb = -HUGE_VAL;
    double leastSpeedMS = 0.0;
    double mostSpeedMS = 0.0;

    explicit SceneExtremes(const Scene& scene) {
        constexpr int kLooks = 500;
        constexpr double kEndlessS = 60.0;
        const double spanS = scene.durationS > 0.0 ? scene.durationS : kEndlessS;
        for (const Source& source : sourcesOnBoard(scene)) {
            if (!soundsOnBoard(source, scene)) continue;
            for (int look = 0; look < kLooks; ++look) {
                const auto [offsetM, speedMS] = approachOf(source, scene, {spanS * look / kLooks});
                const double gain =
                    scene.distance.gainAt(norm(offsetM)) * source.directivity.gainToward(-offsetM);
                nearestM = std::min(nearestM, norm(offsetM));
                loudestDb = std::max(loudestDb, source.gainDb + dbFromGain(gain));
                leastSpeedMS = std::min(leastSpeedMS, speedMS);
                mostSpeedMS = std::max(mostSpeedMS, speedMS);
            }
        }
    }
};

void warnOfLoudness(double loudestDb, Warnings& warnings) {
    if (100.0 * loudestDb < FILTER_MAX_GAIN + 0.5) return;
    warnings.push_back(fmt::format("The board gives a source at most +{} dB; more was asked for.",
                                   FILTER_MAX_GAIN / 100));
}

void warnOfCapacity(const BoardSettings& settings, int sounding, int taps, Warnings& warnings) {
    const int cap = settings.at(SETTING_MAX_ACTIVE);
    const int capacity = stage_capacity(rowOf(settings).data(), static_cast<std::int16_t>(taps));
    if (capacity >= sounding || (cap != 0 && capacity >= cap)) return;
    warnings.push_back(fmt::format(
        "With these effects the board has time for {} sources at once, chosen by priority.",
        capacity));
}

void warnOfMotion(const Scene& scene, bool hasDoppler, Warnings& warnings) {
    constexpr double kNearM = 0.99;
    constexpr double kAudibleSpeedMS = 0.5;  // It shifts the pitch by 2.5 cents.
    const SceneExtremes extremes(scene);
    warnOfLoudness(extremes.loudestDb, warnings);
    if (scene.nearField && extremes.nearestM < kNearM)
        warnings.emplace_back("The board has no near field.");
    if (std::max(extremes.mostSpeedMS, -extremes.leastSpeedMS) < kAudibleSpeedMS) return;
    warnings.emplace_back(hasDoppler
                              ? "The board shifts the pitch, but leaves out the time of flight."
                              : "Doppler is switched off on the board.");
    if (hasDoppler && (100.0 * extremes.leastSpeedMS < DOPPLER_LEAST_SPEED_CM_S ||
                       100.0 * extremes.mostSpeedMS > DOPPLER_MOST_SPEED_CM_S))
        warnings.emplace_back("The board keeps the pitch between 0.5 and 1.5 times the source's.");
}

void warnOfRoom(const Room& room, Warnings& warnings) {
    if (room.isMeasured()) {
        warnings.emplace_back("The board cannot play a measured room, and stays dry.");
        return;
    }
    if (room.earlyReflections)
        warnings.emplace_back("The board plays the room's tail without early reflections.");
    if (1000.0 * room.rt60S < REVERB_LEAST_RT60_MS) {
        warnings.push_back(
            fmt::format("The board's shortest RT60 is {} s.", REVERB_LEAST_RT60_MS / 1000.0));
    }
    const double mostDb = settings_range(SETTING_ROOM_LEVEL).highest / 100.0;
    if (dbFromPower(room.reverberantPower()) + room.levelDb > mostDb) {
        warnings.push_back(
            fmt::format("The board's room is at most {} dB above a source at 1 m.", mostDb));
    }
}

void warnOfTable(const GainTable& table, const std::string& name, Warnings& warnings) {
    if (table.points.size() <= TABLE_POINTS) return;
    warnings.push_back(fmt::format("The board keeps {} of the {} points of {}.", TABLE_POINTS,
                                   table.points.size(), name));
}

}  // namespace

Warnings boardLimitsFor(const Scene& scene, const BoardSettings& own, int taps) {
    Warnings warnings;
    if (scene.sources.size() > RENDERER_SOURCES)
        warnings.emplace_back("The board plays the first four sources only.");
    BoardSettings settings = settingsFor(scene, {});
    settings.insert(own.begin(), own.end());
    int sounding = 0;
    for (const Source& source : sourcesOnBoard(scene)) {
        sounding += soundsOnBoard(source, scene);
        warnOfTable(source.directivity.byAngleRad,
                    fmt::format("the directivity of \"{}\"", source.name), warnings);
    }
    warnOfTable(scene.distance.byDistanceM, "the distance table", warnings);
    warnOfCapacity(settings, sounding, taps, warnings);
    warnOfMotion(scene, rowOf(own)[SETTING_DOPPLER] != 0, warnings);
    if (scene.room) warnOfRoom(*scene.room, warnings);
    if (scene.air) warnings.emplace_back("The board has no air absorption.");
    if (scene.field && !scene.field->muted)
        warnings.emplace_back("The board cannot play the sound field.");
    if (scene.panning == Panning::Ambisonic)
        warnings.emplace_back("The board renders each source directly, not by Ambisonics.");
    return warnings;
}

Warnings boardSignalLimitsFor(const Scene& scene) {
    Warnings warnings;
    const auto sources = sourcesOnBoard(scene);
    for (std::size_t slot = LINE_IN_SOURCES; slot < sources.size(); ++slot) {
        const auto* generated = std::get_if<GeneratedSignal>(&sources[slot].signal);
        const bool isBursts = generatorFor(sources[slot].signal) == GENERATOR_BURSTS;
        if (generated && generated->sound != Sound::Pink &&
            isBursts == (generated->sound == Sound::Bursts))
            continue;
        warnings.push_back(fmt::format("The board plays {} for \"{}\".",
                                       isBursts ? "noise bursts" : "white noise",
                                       sources[slot].name));
    }
    return warnings;
}

Warnings boardLimitsFor(const BoardSettings& settings, int taps) {
    const BoardRow row = rowOf(settings);
    int sounding = 0;
    int loudest = PLACEMENT_SILENT;
    for (int slot = 0; slot < RENDERER_SOURCES; ++slot) {
        const int gain = row[SETTING_OF_SOURCE(slot, SOURCE_GAIN)];
        if (gain == PLACEMENT_SILENT ||
            (slot >= LINE_IN_SOURCES &&
             row[SETTING_OF_SOURCE(slot, SOURCE_GENERATOR)] == GENERATOR_OFF))
            continue;
        ++sounding;
        loudest = std::max(loudest, gain + row[SETTING_VOLUME] +
                                        attenuation_by_distance(
                                            &row[SETTING_DISTANCE_LAW],
                                            row[SETTING_OF_STAGING(slot, STAGING_DISTANCE_MM)]));
    }
    Warnings warnings;
    warnOfLoudness(loudest / 100.0, warnings);
    warnOfCapacity(settings, sounding, taps, warnings);
    return warnings;
}

}  // namespace pinna
