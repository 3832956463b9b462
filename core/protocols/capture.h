#pragma once

#include "core/protocols/protocol.h"
#include "core/tracking/sensor_log.h"

namespace pinna {

/// Datagrams stand one after the other, with nothing between.
Decoded decodeCapture(const Protocol& protocol, std::string_view bytes);

/// From a file of bytes as a tracker sent them. Warns of bad frames, and refuses a file without
/// good ones.
SensorLog readCapture(const Protocol& protocol, const Path& file, Warnings& warnings,
                      std::optional<double> rateHz = {});

}  // namespace pinna
