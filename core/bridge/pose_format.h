#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/base/names.h"
#include "core/tracking/head_pose.h"

namespace pinna {

enum class Encoding { Osc, Opentrack, MidiAngles, MidiQuaternion };
inline constexpr std::array<Named<Encoding>, 4> kEncodingNames{
    {{Encoding::Osc, "osc"},
     {Encoding::Opentrack, "opentrack"},
     {Encoding::MidiAngles, "midi-angles"},
     {Encoding::MidiQuaternion, "midi-quaternion"}}};

/// How another program wants to be told a pose.
struct PoseFormat {
    Encoding encoding = Encoding::Osc;
    std::string messages;  ///< For OSC, the text of an `OscPattern`.
    /// For a program that turns the scene by what it gets. Negated angles would not do: they undo
    /// a turn only in the reverse order.
    bool inverse = false;

    bool operator==(const PoseFormat&) const = default;
    bool isMidi() const {
        return encoding == Encoding::MidiAngles || encoding == Encoding::MidiQuaternion;
    }
};

/// Gives the datagrams for a pose, or one run of MIDI messages.
using PoseEncoder = std::function<std::vector<std::string>(const HeadPose&)>;
/// Throws an `Error` if the messages cannot be understood.
PoseEncoder encoderFor(const PoseFormat& format);

}  // namespace pinna
