#pragma once

#include "core/bridge/bearings.h"

namespace pinna {

/// A knob, fader, button or key.
struct MidiControl {
    bool isNote = false;
    int channel = 1;
    int number = 0;

    bool operator==(const MidiControl&) const = default;
};

struct MidiEvent {
    MidiControl control;
    int value = 0;  ///< From 0 to 127. A key gives 127 when pressed and 0 when released.

    /// Nothing unless the message is a control change or a note.
    static std::optional<MidiEvent> parse(std::string_view message);
};

enum class MidiAction { Azimuth, Elevation, Distance, Gain, Recentre };
inline constexpr std::array<Named<MidiAction>, 5> kMidiActionNames{
    {{MidiAction::Azimuth, "azimuth"},
     {MidiAction::Elevation, "elevation"},
     {MidiAction::Distance, "distance"},
     {MidiAction::Gain, "gain"},
     {MidiAction::Recentre, "recentre"}}};

struct MidiTarget {
    MidiAction action = MidiAction::Azimuth;
    int source = 0;  ///< Its place in the scene, from 1; or 0 for whichever is selected.

    bool operator==(const MidiTarget&) const = default;
};

struct MidiBinding {
    MidiControl control;
    MidiTarget target;

    bool operator==(const MidiBinding&) const = default;
};

/// Binds the control that sent `event`, in place of whatever it or the target was bound to. Says
/// false, and does nothing, if it does not suit: a source needs a knob, and recentring a press.
bool learn(std::vector<MidiBinding>& bindings, const MidiTarget& target, const MidiEvent& event);

bool asksToRecentre(const std::vector<MidiBinding>& bindings, const MidiEvent& event);

/// What knobs do to the sources of a scene, as seen from its listener.
class MidiKnobs {
public:
    void turn(const std::vector<MidiBinding>& bindings, const MidiEvent& event, Scene& scene,
              const SceneTime& time, SourceId selected);

private:
    void set(MidiAction action, int value, Source& source, const Vec3& pivotM,
             const SceneTime& time);

    Bearings bearings_;
};

}  // namespace pinna
