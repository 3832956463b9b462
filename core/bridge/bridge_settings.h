#pragma once

#include "core/bridge/midi_learn.h"
#include "core/bridge/presets.h"

namespace pinna {

struct AdmSettings {
    static constexpr double kMinFullScaleM = 0.1;
    static constexpr double kMaxFullScaleM = 1000.0;

    int port = 4001;
    int replyPort = 4002;
    /// The protocol has no password, so anybody on the network could then change the scene.
    bool openToNetwork = false;
    double fullScaleM = 5.0;

    bool operator==(const AdmSettings&) const = default;
};

/// All that is remembered of sending and control. Whether anything is on is not.
struct BridgeSettings {
    std::vector<Preset> ownPresets;
    std::vector<Destination> destinations;
    AdmSettings adm;
    std::string midiPort = "virtual";
    std::vector<MidiBinding> bindings;

    bool operator==(const BridgeSettings&) const = default;

    /// The built-in ones, then the user's own.
    std::vector<Preset> presets() const;
    /// Adds one of the user's own, or replaces it. Throws an `Error` if name or format will not do.
    void keepPreset(const std::string& name, const PoseFormat& format, const std::string& where);
};

BridgeSettings readBridgeSettings(const Path& file);
void writeBridgeSettings(const BridgeSettings& settings, const Path& file);

}  // namespace pinna
