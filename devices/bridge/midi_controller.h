#pragma once

#include <readerwriterqueue/readerwriterqueue.h>

#include "core/bridge/midi_learn.h"
#include "devices/bridge/port_thread.h"

namespace pinna {

/// Collects the knobs and buttons of a MIDI port, which may be unplugged and come back.
class MidiController {
public:
    /// Throws an `Error` if the port cannot be had.
    explicit MidiController(const std::string& portName);

    /// What has come since the last call. Beyond some thousands, events are dropped.
    std::vector<MidiEvent> takeEvents();
    Activity activity() const { return thread_.activity(heard_); }

private:
    void serve(Port& port, const std::stop_token& stop);

    moodycamel::ReaderWriterQueue<MidiEvent> events_{4095};
    std::atomic<long> heard_ = 0;
    PortThread thread_;
};

}  // namespace pinna
