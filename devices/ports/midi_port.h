#pragma once

#include <memory>
#include <vector>

#include "devices/ports/port.h"

namespace pinna {

enum class MidiWay { In, Out, Both };

/// In place of a name: Pinna makes a port of its own, for other programs to connect to.
inline constexpr const char* kOwnMidiPort = "virtual";

/// Opens the port of ALSA or JACK whose name is `name`, or else contains it. `Both` adds the same
/// device's output to its input.
std::unique_ptr<Port> openMidiPort(const std::string& name, MidiWay way);

/// Of other programs and devices, that Pinna could read from (`In`) or send to (`Out`).
std::vector<std::string> listMidiPorts(MidiWay way);

}  // namespace pinna
