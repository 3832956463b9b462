#include "core/scene/scene_file.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "core/base/units.h"
#include "core/io/files.h"
#include "core/io/json_file.h"

namespace pinna {
namespace {

constexpr JsonFormat kSceneFormat{"pinna-scene", 1};

Path folderOf(const Path& file) {
    return std::filesystem::weakly_canonical(std::filesystem::absolute(file).parent_path());
}

class SceneReader {
public:
    SceneReader(const Path& file, Warnings& warnings) : file_(file), warnings_(warnings) {}

    Scene read(const Json& document) {
        const JsonValue json(document, file_);
        Scene scene;
        scene.foreignKeys =
            foreignKeys(json, {"format", "version", "duration", "listener", "sources"});
        if (const auto duration = json.find("duration")) {
            scene.durationS = duration->number(0.001, Scene::kMaxDurationS);
        }
        if (const auto listener = json.find("listener")) {
            foreignKeys(*listener, {"position"});
            scene.listenerM = position((*listener)["position"]);
        }
        const std::vector<JsonValue> sources = json["sources"].items();
        if (sources.size() > Scene::kMaxSources) {
            throw json.error(fmt::format("has more than {} sources", Scene::kMaxSources));
        }
        for (const JsonValue& item : sources) {
            Source& added = scene.sources.emplace_back(source(item));
            if (added.name.empty()) added.name = fmt::format("Source {}", scene.sources.size());
        }
        return scene;
    }

private:
    /// Warns of each key that is not known, and returns those keys as JSON.
    std::string foreignKeys(const JsonValue& json, std::initializer_list<const char*> known) {
        if (!json.json().is_object()) throw json.error("must be an object, in { }");
        Json foreign = json.json();
        for (const char* key : known) foreign.erase(key);
        for (const auto& item : foreign.items()) {
            warn(warnings_, file_,
                 fmt::format("{}{}{} is not a key that Pinna knows, and has no effect",
                             json.place(), json.place().empty() ? "" : ".", item.key()));
        }
        return foreign.empty() ? "" : foreign.dump();
    }

    static Vec3 position(const JsonValue& json) { return json.vector(Scene::kMaxDistanceM); }

    Source source(const JsonValue& json) {
        Source result;
        result.foreignKeys = foreignKeys(
            json, {"name", "signal", "position", "orbit", "path", "gain_db", "mute", "solo"});
        result.signal = signal(json["signal"]);
        result.motion = motion(json);
        if (const auto name = json.find("name")) result.name = name->text();
        if (const auto gain = json.find("gain_db")) {
            result.gainDb = gain->number(Source::kMinGainDb, Source::kMaxGainDb);
        }
        if (const auto mute = json.find("mute")) result.muted = mute->flag();
        if (const auto solo = json.find("solo")) result.solo = solo->flag();
        return result;
    }

    Signal signal(const JsonValue& json) {
        if (const auto file = json.find("file")) {
            foreignKeys(json, {"file", "loop", "channel"});
            FileSignal result{(folderOf(file_) / file->text()).lexically_normal()};
            if (const auto loop = json.find("loop")) result.loop = loop->flag();
            if (const auto channel = json.find("channel"))
                result.channel = channel->integer(1, 1024);
            return result;
        }
        if (const auto generator = json.find("generator")) {
            foreignKeys(json, {"generator", "frequency"});
            GeneratedSignal result{generator->oneOf(kSoundNames)};
            if (const auto hz = json.find("frequency"))
                result.frequencyHz = hz->number(1.0, 22'000.0);
            return result;
        }
        if (const auto input = json.find("input")) {
            foreignKeys(json, {"input"});
            return LiveSignal{input->integer(1, LiveSignal::kMaxChannel)};
        }
        throw json.error(R"(needs a "file", a "generator" or an "input")");
    }

    Motion motion(const JsonValue& json) {
        const auto still = json.find("position");
        const auto circling = json.find("orbit");
        const auto path = json.find("path");
        if (still.has_value() + circling.has_value() + path.has_value() != 1) {
            throw json.error(R"(needs exactly one of "position", "orbit" and "path")");
        }
        if (circling) return orbit(*circling);
        if (path) return route(*path);
        return Still{position(*still)};
    }

    Orbit orbit(const JsonValue& json) {
        foreignKeys(json, {"radius", "degrees_per_second", "azimuth", "elevation", "centre"});
        const auto angle = [&](const char* key, double limit) {
            const auto value = json.find(key);
            return value ? radians(value->number(-limit, limit)) : 0.0;
        };
        const auto centre = json.find("centre");
        return {json["radius"].number(0.0, Scene::kMaxDistanceM),
                angle("degrees_per_second", 36'000.0), angle("azimuth", 36'000.0),
                angle("elevation", 90.0), centre ? position(*centre) : Vec3{}};
    }

    Route route(const JsonValue& json) {
        Route result;
        for (const JsonValue& point : json.items()) {
            foreignKeys(point, {"t", "position"});
            const double timeS = point["t"].number(0.0, Scene::kMaxDurationS);
            if (!result.waypoints.empty() && timeS < result.waypoints.back().timeS) {
                throw point["t"].error("is earlier than the point before it");
            }
            result.waypoints.push_back({timeS, position(point["position"])});
        }
        if (result.waypoints.empty()) throw json.error("needs at least one point");
        return result;
    }

    const Path& file_;
    Warnings& warnings_;
};

/// Without the last digits that the way through radians has spoilt.
double writtenDegrees(double angleRad) {
    return std::round(degrees(angleRad) * 1e9) / 1e9;
}

Json signalJson(const Signal& signal, const Path& folder) {
    if (const auto* live = std::get_if<LiveSignal>(&signal)) return {{"input", live->channel}};
    if (const auto* generated = std::get_if<GeneratedSignal>(&signal)) {
        Json json{{"generator", nameOf(kSoundNames, generated->sound)}};
        if (generated->sound == Sound::Tone) json["frequency"] = generated->frequencyHz;
        return json;
    }
    const auto& file = std::get<FileSignal>(signal);
    const Path path = (folderOf(file.file) / file.file.filename()).lexically_proximate(folder);
    Json json{{"file", path.generic_string()}, {"loop", file.loop}};
    if (file.channel > 0) json["channel"] = file.channel;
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

void addForeignKeys(Json& json, const std::string& keys) {
    if (!keys.empty()) json.update(Json::parse(keys));
}

}  // namespace

Scene readScene(const Path& file, Warnings& warnings) {
    return SceneReader(file, warnings).read(readDocument(file, kSceneFormat));
}

Scene parseScene(const std::string& text, const Path& file, Warnings& warnings) {
    return SceneReader(file, warnings).read(parseDocument(text, file, kSceneFormat));
}

void writeScene(const Scene& scene, const Path& file) {
    Json json = newDocument(kSceneFormat);
    if (scene.durationS > 0.0) json["duration"] = scene.durationS;
    if (scene.listenerM != Vec3{}) json["listener"] = {{"position", toJson(scene.listenerM)}};
    addForeignKeys(json, scene.foreignKeys);
    json["sources"] = Json::array();
    for (const Source& source : scene.sources) {
        Json item{{"name", source.name}, {"signal", signalJson(source.signal, folderOf(file))}};
        addMotion(item, source.motion);
        item["gain_db"] = source.gainDb;
        if (source.muted) item["mute"] = true;
        if (source.solo) item["solo"] = true;
        addForeignKeys(item, source.foreignKeys);
        json["sources"].push_back(item);
    }
    writeFile(file, toText(json));
}

}  // namespace pinna
