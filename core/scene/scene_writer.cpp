#include <nlohmann/json.hpp>

#include "core/base/units.h"
#include "core/io/files.h"
#include "core/scene/scene_file.h"

namespace pinna {
namespace {

/// Without the last digits that the way through radians has spoilt.
double writtenDegrees(double angleRad) {
    return std::round(degrees(angleRad) * 1e9) / 1e9;
}

std::string relativeText(const Path& file, const Path& folder) {
    return (folderOf(file) / file.filename()).lexically_proximate(folder).generic_string();
}

void addForeignKeys(Json& json, const std::string& keys) {
    if (!keys.empty()) json.update(Json::parse(keys));
}

Json signalJson(const Signal& signal, const Path& folder) {
    if (const auto* live = std::get_if<LiveSignal>(&signal)) return {{"input", live->channel}};
    if (const auto* generated = std::get_if<GeneratedSignal>(&signal)) {
        Json json{{"generator", nameOf(kSoundNames, generated->sound)}};
        if (generated->sound == Sound::Tone) json["frequency"] = generated->frequencyHz;
        return json;
    }
    const auto& file = std::get<FileSignal>(signal);
    Json json{{"file", relativeText(file.file, folder)}, {"loop", file.loop}};
    if (file.channel > 0) json["channel"] = file.channel;
    if (file.loopStartS > 0.0) json["loop_start"] = file.loopStartS;
    if (file.loopEndS > 0.0) json["loop_end"] = file.loopEndS;
    return json;
}

void addMotion(Json& json, const Motion& motion) {
    if (const auto* orbit = std::get_if<Orbit>(&motion)) {
        json["orbit"] = {{"radius", orbit->radiusM},
                         {"degrees_per_second", writtenDegrees(orbit->speedRadS)},
                         {"azimuth", writtenDegrees(orbit->azimuthRad)},
                         {"elevation", writtenDegrees(orbit->elevationRad)}};
        if (orbit->centreM != Vec3{}) json["orbit"]["centre"] = toJson(orbit->centreM);
    } else if (const auto* route = std::get_if<Route>(&motion)) {
        for (const Waypoint& point : route->waypoints) {
            json["path"].push_back({{"t", point.timeS}, {"position", toJson(point.positionM)}});
        }
    } else {
        json["position"] = toJson(std::get<Still>(motion).positionM);
    }
}

Json directivityJson(const Directivity& directivity) {
    Json rows = Json::array();
    for (const auto& [at, gain] : directivity.byAngleRad.points)
        rows.push_back({writtenDegrees(at), gain});
    return {{"table", rows},
            {"azimuth", writtenDegrees(directivity.azimuthRad)},
            {"elevation", writtenDegrees(directivity.elevationRad)}};
}

Json sourceJson(const Source& source, const Path& folder) {
    const Source usual;
    Json json{{"name", source.name}, {"signal", signalJson(source.signal, folder)}};
    addMotion(json, source.motion);
    json["gain_db"] = source.gainDb;
    if (source.muted) json["mute"] = true;
    if (source.solo) json["solo"] = true;
    if (source.transport != usual.transport)
        json["state"] = nameOf(kTransportNames, source.transport);
    if (source.priority != usual.priority) json["priority"] = source.priority;
    if (source.doppler != usual.doppler) json["doppler"] = source.doppler;
    if (source.headLocked) json["head_locked"] = true;
    if (source.directivity != usual.directivity)
        json["directivity"] = directivityJson(source.directivity);
    addForeignKeys(json, source.foreignKeys);
    return json;
}

Json fieldJson(const SoundField& field, const Path& folder) {
    Json json{{"file", relativeText(field.file, folder)},
              {"format", nameOf(kFieldFormatNames, field.format)},
              {"loop", field.loop},
              {"gain_db", field.gainDb}};
    if (field.muted) json["mute"] = true;
    return json;
}

Json distanceJson(const DistanceLaw& law) {
    Json json{{"reference", law.referenceM}, {"exponent", law.exponent}};
    if (law.rangeM > 0.0) json["range"] = law.rangeM;
    for (const auto& [at, gain] : law.byDistanceM.points) json["table"].push_back({at, gain});
    return json;
}

Json roomJson(const Room& room, const Path& folder) {
    Json json{{"rt60", room.rt60S}, {"size", toJson(room.sizeM)}};
    if (room.centreM) json["centre"] = toJson(*room.centreM);
    if (room.trebleRatio != 1.0) json["treble_ratio"] = room.trebleRatio;
    if (room.levelDb != 0.0) json["level_db"] = room.levelDb;
    if (!room.earlyReflections) json["early_reflections"] = false;
    if (room.isMeasured()) json["response"] = relativeText(room.response, folder);
    if (room.responseAsIs) json["response_as_is"] = true;
    return json;
}

}  // namespace

void writeScene(const Scene& scene, const Path& file) {
    const Scene usual;
    const Path folder = folderOf(file);
    Json json = newDocument(kSceneFormat);
    if (scene.durationS > 0.0) json["duration"] = scene.durationS;
    if (scene.listener != usual.listener) addMotion(json["listener"], scene.listener);
    if (scene.distance != usual.distance) json["distance"] = distanceJson(scene.distance);
    if (scene.air) {
        json["air"] = {{"temperature", scene.air->temperatureC},
                       {"humidity", scene.air->humidityPercent}};
    }
    if (scene.doppler != usual.doppler) json["doppler"] = scene.doppler;
    if (!scene.nearField) json["near_field"] = false;
    if (scene.maxActive > 0) json["max_active"] = scene.maxActive;
    if (scene.room) json["room"] = roomJson(*scene.room, folder);
    if (scene.panning != usual.panning) json["engine"] = nameOf(kPanningNames, scene.panning);
    if (scene.ambisonicOrder != usual.ambisonicOrder) json["order"] = scene.ambisonicOrder;
    if (scene.decoder != usual.decoder) json["decoder"] = nameOf(kDecoderNames, scene.decoder);
    if (scene.field) json["field"] = fieldJson(*scene.field, folder);
    addForeignKeys(json, scene.foreignKeys);
    json["sources"] = Json::array();
    for (const Source& source : scene.sources)
        json["sources"].push_back(sourceJson(source, folder));
    writeFile(file, toText(json));
}

}  // namespace pinna
