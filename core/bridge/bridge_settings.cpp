#include "core/bridge/bridge_settings.h"

#include <nlohmann/json.hpp>

#include "core/io/files.h"
#include "core/io/json_file.h"

namespace pinna {
namespace {

constexpr JsonFormat kBridgeFormat{"pinna-bridge", 1};

std::vector<JsonValue> itemsUnder(const JsonValue& object, const std::string& key) {
    const auto list = object.find(key);
    return list ? list->items() : std::vector<JsonValue>();
}

std::string textUnder(const JsonValue& object, const std::string& key,
                      const std::string& otherwise = {}) {
    const auto value = object.find(key);
    return value ? value->text() : otherwise;
}

PoseFormat readPoseFormat(const JsonValue& object) {
    PoseFormat format{.messages = textUnder(object, "messages")};
    object.read("encoding", format.encoding, kEncodingNames);
    object.read("inverse", format.inverse);
    return format;
}

Json withPoseFormat(Json object, const PoseFormat& format) {
    object["encoding"] = nameOf(kEncodingNames, format.encoding);
    if (!format.messages.empty()) object["messages"] = format.messages;
    object["inverse"] = format.inverse;
    return object;
}

MidiBinding readBinding(const JsonValue& object) {
    const bool isNote = object.find("note").has_value();
    MidiBinding binding{{isNote, object["channel"].integer(1, 16),
                         object[isNote ? "note" : "controller"].integer(0, 127)},
                        {object["action"].oneOf(kMidiActionNames)}};
    object.read("source", binding.target.source, 0, Scene::kMaxSources);
    return binding;
}

}  // namespace

std::vector<Preset> BridgeSettings::presets() const {
    std::vector<Preset> all = builtInPresets();
    all.insert(all.end(), ownPresets.begin(), ownPresets.end());
    return all;
}

void BridgeSettings::keepPreset(const std::string& name, const PoseFormat& format,
                                const std::string& where) {
    if (name.empty() || name.find(':') != name.npos)
        throw Error("a preset needs a name, without a colon");
    if (std::ranges::count(builtInPresets(), name, &Preset::name) > 0) {
        throw Error("\"" + name + "\" is the name of a built-in preset; choose another");
    }
    encoderFor(format);
    std::erase_if(ownPresets, [&](const Preset& old) { return old.name == name; });
    ownPresets.push_back({name, name, format, where});
}

BridgeSettings readBridgeSettings(const Path& file) {
    const Json json = readDocument(file, kBridgeFormat);
    const JsonValue root(json, file);
    BridgeSettings settings;
    for (const JsonValue& item : itemsUnder(root, "presets")) {
        blaming(file, [&] {
            settings.keepPreset(item["name"].text(), readPoseFormat(item), textUnder(item, "to"));
        });
    }
    for (const JsonValue& item : itemsUnder(root, "destinations")) {
        Destination destination{item["preset"].text(), readPoseFormat(item), item["to"].text()};
        item.read("rate", destination.rateHz, Destination::kMinRateHz, Destination::kMaxRateHz);
        settings.destinations.push_back(destination);
    }
    if (const auto adm = root.find("adm_osc")) {
        adm->read("port", settings.adm.port, 1, 65'535);
        adm->read("reply_port", settings.adm.replyPort, 1, 65'535);
        adm->read("open_to_network", settings.adm.openToNetwork);
        adm->read("full_scale", settings.adm.fullScaleM, AdmSettings::kMinFullScaleM,
                  AdmSettings::kMaxFullScaleM);
    }
    settings.midiPort = textUnder(root, "midi_port", settings.midiPort);
    for (const JsonValue& item : itemsUnder(root, "bindings"))
        settings.bindings.push_back(readBinding(item));
    return settings;
}

void writeBridgeSettings(const BridgeSettings& settings, const Path& file) {
    Json json = newDocument(kBridgeFormat);
    for (const Preset& preset : settings.ownPresets) {
        json["presets"].push_back(
            withPoseFormat({{"name", preset.name}, {"to", preset.where}}, preset.format));
    }
    for (const auto& [preset, format, where, rateHz] : settings.destinations) {
        json["destinations"].push_back(
            withPoseFormat({{"preset", preset}, {"to", where}, {"rate", rateHz}}, format));
    }
    json["adm_osc"] = {{"port", settings.adm.port},
                       {"reply_port", settings.adm.replyPort},
                       {"open_to_network", settings.adm.openToNetwork},
                       {"full_scale", settings.adm.fullScaleM}};
    json["midi_port"] = settings.midiPort;
    for (const auto& [control, target] : settings.bindings) {
        json["bindings"].push_back({{"channel", control.channel},
                                    {control.isNote ? "note" : "controller", control.number},
                                    {"action", nameOf(kMidiActionNames, target.action)},
                                    {"source", target.source}});
    }
    writeFile(file, toText(json));
}

}  // namespace pinna
