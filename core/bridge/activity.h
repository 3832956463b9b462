#pragma once

#include <string>

namespace pinna {

/// How a sender or a listener is doing.
struct Activity {
    bool isOn = false;
    long count = 0;       ///< Of poses sent, or of messages heard.
    std::string problem;  ///< Why it would not start, or why it waits for its port.
};

}  // namespace pinna
