#pragma once

#include <string>

#include "core/protocols/protocol.h"

namespace pinna {

/// How a tracker's port is doing.
struct LinkStatus {
    enum class State {
        Waiting,  ///< The port is open, and no frame has come, or none for a while.
        Receiving,
        Lost,  ///< The port is gone. The pose is held, and the port tried again.
    };

    State state = State::Waiting;
    std::string problem;                 ///< Why it is lost.
    const Protocol* protocol = nullptr;  ///< Null until it has been recognised.
    int baud = 0;

    long bytes = 0;
    long frames = 0;
    long badFrames = 0;
    double rateHz = 0.0;
    double jitterS = 0.0;   ///< The standard deviation of the time between frames.
    std::string lastBytes;  ///< The last few hundred, as they came.
};

}  // namespace pinna
