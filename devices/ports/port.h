#pragma once

#include <string>
#include <string_view>

#include "core/base/error.h"

namespace pinna {

/// A way to and from the outside. It belongs to the thread that opens it. Opening, and every call,
/// throws an `Error` with cause and remedy, but without the port's name, if the port is not there.
class Port {
public:
    virtual ~Port() = default;

    /// Waits up to that long. Gives the bytes that have come, or one datagram or MIDI message;
    /// empty for none. What is not read in time is dropped, so memory stays bounded.
    virtual std::string read(double timeoutS) = 0;
    /// Bytes, one datagram, or whole MIDI messages.
    virtual void write(std::string_view bytes) = 0;
};

}  // namespace pinna
