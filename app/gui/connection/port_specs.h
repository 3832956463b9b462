#pragma once

#include "devices/trackers/link_status.h"
#include "devices/trackers/tracker_spec.h"

namespace pinna {

/// Nothing if the text names no tracker on a port.
std::optional<TrackerSpec> portSpecOf(const std::string& text);

/// Whether both need one serial device or UDP port, by whatever name. MIDI ports can be shared.
bool competeForPort(const TrackerSpec& a, const TrackerSpec& b);

/// With the protocol and the baud rate that have been found, so that none need be looked for again.
TrackerSpec asRecognised(TrackerSpec spec, const LinkStatus& status);

}  // namespace pinna
