#include "core/board/board_scene.h"

#include <algorithm>

#include "core/base/units.h"
#include "core/board/conversions.h"
#include "firmware/dsp/reverb.h"
#include "firmware/link/settings.h"

namespace pinna {
namespace {

constexpr double kMillimetres = 1000.0;
constexpr double kCentidegrees = degrees(100.0);

void setNearest(BoardSettings& settings, int index, double steps) {
    const setting_range_t range = settings_range(index);
    settings[index] = static_cast<std::int32_t>(
        std::lround(std::clamp<double>(steps, range.lowest, range.highest)));
}

void setTable(BoardSettings& settings, int index, const GainTable& table, double stepsPerUnit) {
    std::vector<GainTable::Point> points = thinnedForBoard(table).points;
    setNearest(settings, index, points.size());
    points.resize(TABLE_POINTS, {0.0, 0.0});
    for (const auto& [at, gain] : points) {
        setNearest(settings, ++index, at * stepsPerUnit);
        setNearest(settings, ++index, gain * TABLE_UNIT_GAIN);
    }
}

void setSurroundings(BoardSettings& settings, const Scene& scene) {
    const DistanceLaw& law = scene.distance;
    setNearest(settings, SETTING_MAX_ACTIVE, scene.maxActive);
    setNearest(settings, SETTING_OF_LAW(LAW_REFERENCE_MM), law.referenceM * kMillimetres);
    setNearest(settings, SETTING_OF_LAW(LAW_EXPONENT), law.exponent * 100.0);
    setNearest(settings, SETTING_OF_LAW(LAW_RANGE_MM), std::ceil(law.rangeM * kMillimetres));
    setTable(settings, SETTING_OF_LAW(LAW_TABLE), law.byDistanceM, kMillimetres);

    settings[SETTING_ROOM_RT60_MS] = 0;
    if (!scene.room || scene.room->isMeasured()) return;
    const Room& room = *scene.room;
    setNearest(settings, SETTING_ROOM_RT60_MS,
               std::max<double>(1000.0 * room.rt60S, REVERB_LEAST_RT60_MS));
    setNearest(settings, SETTING_ROOM_TREBLE, 100.0 * room.trebleRatio);
    setNearest(settings, SETTING_ROOM_LEVEL,
               100.0 * (dbFromPower(room.reverberantPower()) + room.levelDb));
}

/// The tail is as loud anywhere inside, and farther away falls as the direct sound does. The board
/// applies the range itself.
double roomGainOf(const Source& source, const Scene& scene, double distanceM) {
    if (!scene.room) return 1.0;
    DistanceLaw law = scene.distance;
    const double cornerGain = std::max(1e-3, law.gainAt(0.5 * norm(scene.room->sizeM)));
    law.rangeM = 0.0;
    return source.directivity.diffuseGain() * std::min(1.0, law.gainAt(distanceM) / cornerGain);
}

void setSource(BoardSettings& settings, int slot, const Scene& scene, const SceneTime& time) {
    const Source& source = scene.sources[slot];
    const auto [offsetM, speedMS] = approachOf(source, scene, time);
    const auto stage = [&](int field, double steps) {
        setNearest(settings, SETTING_OF_STAGING(slot, field), steps);
    };
    const placement_t placement = placementOf(offsetM, source.gainDb);
    settings[SETTING_OF_SOURCE(slot, SOURCE_AZIMUTH)] = placement.azimuth;
    settings[SETTING_OF_SOURCE(slot, SOURCE_ELEVATION)] = placement.elevation;
    if (soundsOnBoard(source, scene))
        settings[SETTING_OF_SOURCE(slot, SOURCE_GAIN)] = placement.gain;

    const placement_t facing = placementOf(source.directivity.facing(), 0.0);
    stage(STAGING_DISTANCE_MM, norm(offsetM) * kMillimetres);
    stage(STAGING_SPEED_CM_S, 100.0 * speedMS);
    stage(STAGING_PRIORITY, source.priority);
    stage(STAGING_HEAD_LOCKED, source.headLocked);
    stage(STAGING_ROOM_LEVEL, 100.0 * dbFromGain(roomGainOf(source, scene, norm(offsetM))));
    stage(STAGING_FACING_AZIMUTH, facing.azimuth);
    stage(STAGING_FACING_ELEVATION, facing.elevation);
    setTable(settings, SETTING_OF_STAGING(slot, STAGING_DIRECTIVITY), source.directivity.byAngleRad,
             kCentidegrees);

    if (slot < LINE_IN_SOURCES) return;
    const generator_kind_t kind = generatorFor(source.signal);
    settings[SETTING_OF_SOURCE(slot, SOURCE_GENERATOR)] = kind;
    if (kind == GENERATOR_TONE) {
        setNearest(settings, SETTING_OF_SOURCE(slot, SOURCE_FREQUENCY),
                   std::get<GeneratedSignal>(source.signal).frequencyHz);
    }
}

}  // namespace

BoardSettings settingsFor(const Scene& scene, const SceneTime& time, bool clockRuns) {
    BoardSettings settings;
    setSurroundings(settings, scene);
    for (int slot = 0; slot < RENDERER_SOURCES; ++slot) {
        settings[SETTING_OF_SOURCE(slot, SOURCE_GAIN)] = PLACEMENT_SILENT;
        if (slot < std::ssize(scene.sources)) setSource(settings, slot, scene, time);
    }
    if (clockRuns) return settings;
    BoardSettings atRest = settingsAtRest();
    atRest.merge(settings);
    return atRest;
}

BoardSettings settingsAtRest() {
    BoardSettings settings;
    for (int slot = 0; slot < RENDERER_SOURCES; ++slot)
        settings[SETTING_OF_STAGING(slot, STAGING_SPEED_CM_S)] = 0;
    return settings;
}

bool soundsOnBoard(const Source& source, const Scene& scene) {
    return source.isAudible(scene.hasSolo()) && source.transport == Transport::Playing;
}

generator_kind_t generatorFor(const Signal& signal) {
    const auto* generated = std::get_if<GeneratedSignal>(&signal);
    if (generated && generated->sound == Sound::Tone) return GENERATOR_TONE;
    if (generated && (generated->sound == Sound::White || generated->sound == Sound::Pink))
        return GENERATOR_NOISE;
    return GENERATOR_BURSTS;
}

Approach approachOf(const Source& source, const Scene& scene, const SceneTime& time) {
    constexpr double kStepS = 1e-5;
    constexpr double kSlowestMS = 1.0;  // Keeps the pitch finite beyond the speed of sound.
    const Motion listener = source.headLocked ? Motion() : scene.listener;
    const Vec3 offsetM = positionAt(source.motion, time) - positionAt(listener, time);
    const double distanceM = norm(offsetM);
    if (distanceM == 0.0) return {};

    const auto soundAgainstMS = [&](const Motion& motion) {
        const Vec3 stepM =
            positionAt(motion, {time.elapsedS + kStepS, time.durationS}) - positionAt(motion, time);
        const double outwardMS = dot(stepM, offsetM) / distanceM / kStepS;
        return std::max(kSlowestMS, kSpeedOfSoundMS + scene.doppler * source.doppler * outwardMS);
    };
    const double pitch = soundAgainstMS(listener) / soundAgainstMS(source.motion);
    return {offsetM, kSpeedOfSoundMS / pitch - kSpeedOfSoundMS};
}

GainTable thinnedForBoard(const GainTable& table) {
    if (table.points.size() <= TABLE_POINTS) return table;
    GainTable kept{{table.points.front(), table.points.back()}};
    const auto error = [&](const GainTable::Point& point) {
        return std::abs(kept.gainAt(point.at) - point.gain);
    };
    while (kept.points.size() < TABLE_POINTS) {
        const GainTable::Point worst = std::ranges::max(table.points, {}, error);
        if (error(worst) == 0.0) break;
        kept.points.insert(
            std::ranges::upper_bound(kept.points, worst.at, {}, &GainTable::Point::at), worst);
    }
    return kept;
}

}  // namespace pinna
