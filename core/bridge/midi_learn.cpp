#include "core/bridge/midi_learn.h"

namespace pinna {
namespace {

constexpr int kKnobCentre = 64;

Source* sourceOfTarget(const MidiTarget& target, Scene& scene, SourceId selected) {
    if (target.source == 0) return scene.find(selected);
    return target.source <= std::ssize(scene.sources) ? &scene.sources[target.source - 1] : nullptr;
}

}  // namespace

std::optional<MidiEvent> MidiEvent::parse(std::string_view message) {
    constexpr int kNoteOff = 0x80;
    constexpr int kNoteOn = 0x90;
    constexpr int kControlChange = 0xB0;
    if (message.size() != 3) return std::nullopt;
    const int kind = message[0] & 0xF0;
    const int channel = (message[0] & 0x0F) + 1;
    const int number = message[1] & 127;
    const int data = message[2] & 127;
    if (kind == kControlChange) return MidiEvent{{false, channel, number}, data};
    if (kind != kNoteOn && kind != kNoteOff) return std::nullopt;
    return MidiEvent{{true, channel, number}, kind == kNoteOn && data > 0 ? 127 : 0};
}

bool learn(std::vector<MidiBinding>& bindings, const MidiTarget& target, const MidiEvent& event) {
    const bool recentres = target.action == MidiAction::Recentre;
    if (recentres ? event.value < kKnobCentre : event.control.isNote) return false;
    const MidiBinding learnt{event.control, {target.action, recentres ? 0 : target.source}};
    std::erase_if(bindings, [&](const MidiBinding& old) {
        return old.control == learnt.control || old.target == learnt.target;
    });
    bindings.push_back(learnt);
    return true;
}

bool asksToRecentre(const std::vector<MidiBinding>& bindings, const MidiEvent& event) {
    return event.value >= kKnobCentre &&
           std::ranges::any_of(bindings, [&](const MidiBinding& binding) {
               return binding.control == event.control &&
                      binding.target.action == MidiAction::Recentre;
           });
}

void MidiKnobs::turn(const std::vector<MidiBinding>& bindings, const MidiEvent& event, Scene& scene,
                     const SceneTime& time, SourceId selected) {
    for (const auto& [control, target] : bindings) {
        if (control != event.control || target.action == MidiAction::Recentre) continue;
        if (Source* const source = sourceOfTarget(target, scene, selected)) {
            set(target.action, event.value, *source,
                source->headLocked ? Vec3() : scene.listenerAt(time), time);
        }
    }
}

void MidiKnobs::set(MidiAction action, int value, Source& source, const Vec3& pivotM,
                    const SceneTime& time) {
    if (action == MidiAction::Gain) {  // MIDI's curve for volume, with 0 dB at its default of 100.
        source.gainDb = std::max(dbFromGain(square(value / 100.0)), Source::kMinGainDb);
        return;
    }
    const double swing = (value - kKnobCentre) / (value < kKnobCentre ? 64.0 : 63.0);
    Vec3 bearing = bearings_.bearingOf(source.id, positionAt(source.motion, time) - pivotM);
    if (action == MidiAction::Azimuth)
        bearing.x = -180.0 * swing;  // The source turns as the knob does.
    if (action == MidiAction::Elevation) bearing.y = 90.0 * swing;
    if (action == MidiAction::Distance) bearing.z = 2.0 * std::pow(10.0, swing);
    source.motion = Still{pivotM + bearings_.offsetFor(source.id, bearing)};
}

}  // namespace pinna
