#include "core/bridge/presets.h"

namespace pinna {

const std::vector<Preset>& builtInPresets() {
    using enum Encoding;
    constexpr const char* kSparta = "127.0.0.1:9000";
    constexpr const char* kAdm = "127.0.0.1:4001";
    constexpr const char* kMidi = "virtual";
    static const std::vector<Preset> presets{
        {"scenerotator", "IEM SceneRotator",
         PoseFormat{Osc, "/SceneRotator/quaternions qw qx qy qz", true}, "127.0.0.1:7120",
         "SceneRotator listens on no port until you open one, at the foot of its window."},
        {"ambibin", "SPARTA AmbiBIN", PoseFormat{Osc, "/ypr yaw pitch roll"}, kSparta,
         "Enable rotation in the plug-in; it is off at first."},
        {"rotator", "SPARTA Rotator", PoseFormat{Osc, "/ypr yaw pitch roll"}, kSparta, ""},
        {"binauraliser", "SPARTA Binauraliser", PoseFormat{Osc, "/ypr yaw pitch roll", true},
         kSparta, "Enable rotation in the plug-in; it is off at first. The signs are inferred."},
        {"adm-osc", "ADM-OSC listener", PoseFormat{Osc, "/adm/lis/ypr yaw -pitch roll"}, kAdm, ""},
        {"adm-osc-position", "ADM-OSC listener, with position",
         PoseFormat{Osc, "/adm/lis/ypr yaw -pitch roll; /adm/lis/xyz -0.2*y 0.2*x 0.2*z"}, kAdm,
         "The factor 0.2 suits a receiver whose full scale is 5 m."},
        {"opentrack", "opentrack", PoseFormat{Opentrack}, "127.0.0.1:4242",
         "Choose UDP as the input of opentrack. The signs are inferred."},
        {"mrheadtracker", "MrHeadTracker MIDI, angles", PoseFormat{MidiAngles}, kMidi, ""},
        {"mrheadtracker-quaternion", "MrHeadTracker MIDI, quaternion", PoseFormat{MidiQuaternion},
         kMidi, ""},
        {"mrheadtracker-inverse", "MrHeadTracker MIDI, inverse angles",
         PoseFormat{MidiAngles, "", true}, kMidi,
         "For a program that turns the scene by what it gets, as SceneRotator does."}};
    return presets;
}

Destination Destination::parse(const std::string& text, const std::vector<Preset>& presets) {
    const std::size_t colon = text.find(':');
    const std::string name = text.substr(0, colon);
    std::string names;
    for (const Preset& known : presets) {
        if (known.name == name) {
            return {name, known.format, colon == text.npos ? known.where : text.substr(colon + 1)};
        }
        names += (names.empty() ? "" : ", ") + known.name;
    }
    throw Error("there is no preset \"" + name + "\"; choose from " + names);
}

}  // namespace pinna
