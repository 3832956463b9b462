#include <algorithm>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "core/base/units.h"
#include "core/io/files.h"
#include "core/scene/scene_file.h"

namespace pinna {
namespace {

Vec3 positionIn(const JsonValue& json) {
    return json.vector(Scene::kMaxDistanceM);
}

double angleRadIn(const JsonValue& json, const char* key, double limitDeg) {
    const auto value = json.find(key);
    return value ? radians(value->number(-limitDeg, limitDeg)) : 0.0;
}

/// Rows of [place, gain]. Places are multiplied by `scale`.
GainTable gainTableIn(const JsonValue& json, double highest, double scale) {
    GainTable table;
    for (const JsonValue& row : json.items()) {
        const std::vector<JsonValue> cells = row.items();
        if (cells.size() != 2) throw row.error("must be two numbers, such as [45, 0.5]");
        const double at = scale * cells[0].number(0.0, highest);
        if (!table.empty() && at <= table.points.back().at) {
            throw cells[0].error("must be larger than in the row before");
        }
        table.points.push_back({at, cells[1].number(0.0, GainTable::kMaxGain)});
    }
    if (table.points.size() > GainTable::kMaxPoints) {
        throw json.error(fmt::format("has more than {} rows", GainTable::kMaxPoints));
    }
    return table;
}

template <typename Preset>
const Preset& presetIn(const JsonValue& json, const std::vector<Preset>& presets) {
    std::string choices;
    for (const Preset& preset : presets) {
        if (preset.name == json.text()) return preset;
        choices.append(choices.empty() ? "" : ", ").append(preset.name);
    }
    throw json.error(fmt::format("\"{}\" is none of {}", json.text(), choices));
}

class SceneReader {
public:
    SceneReader(const Path& file, Warnings& warnings) : file_(file), warnings_(warnings) {}

    Scene read(const Json& document) {
        const JsonValue json(document, file_);
        Scene scene;
        scene.foreignKeys =
            foreignKeys(json, {"format", "version", "duration", "listener", "sources", "field",
                               "distance", "air", "doppler", "near_field", "max_active", "room",
                               "engine", "order", "decoder"});
        json.read("duration", scene.durationS, 0.001, Scene::kMaxDurationS);
        json.read("doppler", scene.doppler, 0.0, kMaxDoppler);
        json.read("near_field", scene.nearField);
        json.read("max_active", scene.maxActive, 0, Scene::kMaxSources);
        json.read("engine", scene.panning, kPanningNames);
        json.read("order", scene.ambisonicOrder, 1, kMaxAmbisonicOrder);
        json.read("decoder", scene.decoder, kDecoderNames);
        if (const auto listener = json.find("listener")) {
            foreignKeys(*listener, {"position", "orbit", "path"});
            scene.listener = motion(*listener);
        }
        if (const auto found = json.find("field")) scene.field = field(*found);
        if (const auto found = json.find("distance")) scene.distance = distanceLaw(*found);
        if (const auto found = json.find("air")) scene.air = air(*found);
        if (const auto found = json.find("room")) scene.room = room(*found);
        if (scene.field && !json.find("sources")) return scene;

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
        Json foreign;
        for (const auto& item : json.json().items()) {
            if (std::ranges::find(known, item.key()) != known.end()) continue;
            foreign[item.key()] = item.value();
            warnOfForeignKey(json.place().empty() ? item.key() : json.place() + "." + item.key());
        }
        return foreign.empty() ? "" : foreign.dump();
    }

    void warnOfForeignKey(const std::string& place) {
        constexpr int kMostNamed = 20;
        if (++foreignCount_ <= kMostNamed) {
            warn(warnings_, file_, place + " is not a key that Pinna knows, and has no effect");
        } else if (foreignCount_ == kMostNamed + 1) {
            warn(warnings_, file_, "has more keys that Pinna does not know");
        }
    }

    Path path(const JsonValue& json) const {
        return (folderOf(file_) / json.text()).lexically_normal();
    }

    Source source(const JsonValue& json) {
        Source result;
        result.foreignKeys = foreignKeys(
            json, {"name", "signal", "position", "orbit", "path", "gain_db", "mute", "solo",
                   "state", "priority", "doppler", "head_locked", "directivity"});
        result.signal = signal(json["signal"]);
        result.motion = motion(json);
        if (const auto name = json.find("name")) result.name = name->text();
        json.read("gain_db", result.gainDb, Source::kMinGainDb, Source::kMaxGainDb);
        json.read("mute", result.muted);
        json.read("solo", result.solo);
        json.read("state", result.transport, kTransportNames);
        json.read("priority", result.priority, 1, Source::kPriorities);
        json.read("doppler", result.doppler, 0.0, kMaxDoppler);
        json.read("head_locked", result.headLocked);
        if (const auto found = json.find("directivity")) result.directivity = directivity(*found);
        return result;
    }

    Signal signal(const JsonValue& json) {
        if (json.find("file")) return fileSignal(json);
        if (const auto generator = json.find("generator")) {
            foreignKeys(json, {"generator", "frequency"});
            GeneratedSignal result{generator->oneOf(kSoundNames)};
            json.read("frequency", result.frequencyHz, 1.0, 22'000.0);
            return result;
        }
        if (const auto input = json.find("input")) {
            foreignKeys(json, {"input"});
            return LiveSignal{input->integer(1, LiveSignal::kMaxChannel)};
        }
        throw json.error(R"(needs a "file", a "generator" or an "input")");
    }

    FileSignal fileSignal(const JsonValue& json) {
        foreignKeys(json, {"file", "loop", "channel", "loop_start", "loop_end"});
        FileSignal result{path(json["file"]), json.find("loop_start") || json.find("loop_end")};
        json.read("loop", result.loop);
        json.read("channel", result.channel, 1, 1024);
        json.read("loop_start", result.loopStartS, 0.0, Scene::kMaxDurationS);
        json.read("loop_end", result.loopEndS, 0.0, Scene::kMaxDurationS);
        return result;
    }

    Motion motion(const JsonValue& json) {
        const auto still = json.find("position");
        const auto circling = json.find("orbit");
        const auto points = json.find("path");
        if (still.has_value() + circling.has_value() + points.has_value() != 1) {
            throw json.error(R"(needs exactly one of "position", "orbit" and "path")");
        }
        if (circling) return orbit(*circling);
        if (points) return route(*points);
        return Still{positionIn(*still)};
    }

    Orbit orbit(const JsonValue& json) {
        foreignKeys(json, {"radius", "degrees_per_second", "azimuth", "elevation", "centre"});
        const auto centre = json.find("centre");
        return {json["radius"].number(0.0, Scene::kMaxDistanceM),
                angleRadIn(json, "degrees_per_second", 36'000.0),
                angleRadIn(json, "azimuth", 36'000.0), angleRadIn(json, "elevation", 90.0),
                centre ? positionIn(*centre) : Vec3{}};
    }

    Route route(const JsonValue& json) {
        Route result;
        for (const JsonValue& point : json.items()) {
            foreignKeys(point, {"t", "position"});
            const double timeS = point["t"].number(0.0, Scene::kMaxDurationS);
            if (!result.waypoints.empty() && timeS < result.waypoints.back().timeS) {
                throw point["t"].error("is earlier than the point before it");
            }
            result.waypoints.push_back({timeS, positionIn(point["position"])});
        }
        if (result.waypoints.empty()) throw json.error("needs at least one point");
        return result;
    }

    Directivity directivity(const JsonValue& json) {
        foreignKeys(json, {"preset", "table", "azimuth", "elevation"});
        const auto preset = json.find("preset");
        const auto table = json.find("table");
        if (preset && table) throw json.error(R"(may have a "preset" or a "table", but not both)");
        return {preset ? presetIn(*preset, directivityPresets()).byAngleRad
                       : gainTableIn(json["table"], 180.0, radians(1.0)),
                angleRadIn(json, "azimuth", 360.0), angleRadIn(json, "elevation", 90.0)};
    }

    SoundField field(const JsonValue& json) {
        foreignKeys(json, {"file", "format", "loop", "gain_db", "mute"});
        SoundField result{path(json["file"])};
        json.read("format", result.format, kFieldFormatNames);
        json.read("loop", result.loop);
        json.read("gain_db", result.gainDb, Source::kMinGainDb, Source::kMaxGainDb);
        json.read("mute", result.muted);
        return result;
    }

    DistanceLaw distanceLaw(const JsonValue& json) {
        foreignKeys(json, {"reference", "exponent", "range", "table"});
        DistanceLaw law;
        json.read("reference", law.referenceM, DistanceLaw::kMinReferenceM, Scene::kMaxDistanceM);
        json.read("exponent", law.exponent, 0.0, DistanceLaw::kMaxExponent);
        json.read("range", law.rangeM, 0.0, Scene::kMaxDistanceM);
        if (const auto table = json.find("table")) {
            law.byDistanceM = gainTableIn(*table, Scene::kMaxDistanceM, 1.0);
        }
        return law;
    }

    Air air(const JsonValue& json) {
        foreignKeys(json, {"temperature", "humidity"});
        Air result;
        json.read("temperature", result.temperatureC, Air::kMinTemperatureC, Air::kMaxTemperatureC);
        json.read("humidity", result.humidityPercent, 0.0, 100.0);
        return result;
    }

    Room room(const JsonValue& json) {
        foreignKeys(json, {"preset", "rt60", "treble_ratio", "size", "centre", "level_db",
                           "early_reflections", "response", "response_as_is"});
        Room result;
        if (const auto preset = json.find("preset")) result = presetIn(*preset, roomPresets()).room;
        json.read("rt60", result.rt60S, Room::kMinRt60S, Room::kMaxRt60S);
        json.read("treble_ratio", result.trebleRatio, Room::kMinTrebleRatio, 1.0);
        json.read("level_db", result.levelDb, Room::kMinLevelDb, Room::kMaxLevelDb);
        json.read("early_reflections", result.earlyReflections);
        json.read("response_as_is", result.responseAsIs);
        if (const auto size = json.find("size")) {
            result.sizeM = size->vector(Room::kMaxSideM);
            for (const JsonValue& side : size->items())
                side.number(Room::kMinSideM, Room::kMaxSideM);
        }
        if (const auto centre = json.find("centre")) result.centreM = positionIn(*centre);
        if (const auto response = json.find("response")) result.response = path(*response);
        return result;
    }

    const Path& file_;
    Warnings& warnings_;
    int foreignCount_ = 0;
};

}  // namespace

Scene readScene(const Path& file, Warnings& warnings) {
    return SceneReader(file, warnings).read(readDocument(file, kSceneFormat));
}

Scene parseScene(const std::string& text, const Path& file, Warnings& warnings) {
    return SceneReader(file, warnings).read(parseDocument(text, file, kSceneFormat));
}

}  // namespace pinna
