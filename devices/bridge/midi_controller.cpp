#include "devices/bridge/midi_controller.h"

#include "devices/ports/midi_port.h"

namespace pinna {

MidiController::MidiController(const std::string& portName)
    : thread_(
          portName, [portName] { return openMidiPort(portName, MidiWay::In); },
          [this](Port& port, const std::stop_token& stop) { serve(port, stop); }) {}

std::vector<MidiEvent> MidiController::takeEvents() {
    std::vector<MidiEvent> events(events_.size_approx());
    for (MidiEvent& event : events) events_.try_dequeue(event);
    return events;
}

void MidiController::serve(Port& port, const std::stop_token& stop) {
    while (!stop.stop_requested()) {
        const auto event = MidiEvent::parse(port.read(0.02));
        if (event && events_.try_enqueue(*event)) ++heard_;
    }
}

}  // namespace pinna
