#pragma once

#include <string>

#include "core/protocols/protocol.h"

namespace pinna {

/// A tracker on a port: `PROTOCOL:WHERE`, where WHERE is one of
///
///     DEVICE[@BAUD]            a serial port
///     NAME                     a MIDI port, or part of its name
///     [HOST:]PORT[/ADDRESS]    a UDP port, on loopback unless HOST says otherwise
struct TrackerSpec {
    static constexpr const char* kAutomatic = "auto";

    const Protocol* protocol = nullptr;  ///< Null to have it recognised.
    Link link = Link::Serial;
    std::string port;
    int baud = 0;  ///< 0 for the protocol's, or to try the usual ones.
    std::string oscAddress;

    /// Throws an `Error` that says what is wrong with it.
    static TrackerSpec parse(const std::string& text);
    std::string text() const;
};

}  // namespace pinna
