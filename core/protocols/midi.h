#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace pinna {

/// Cuts a stream of MIDI bytes into whole messages, each with its status byte. It follows running
/// status, drops real-time bytes, and drops a system-exclusive message that is torn or endless.
class MidiSplitter {
public:
    std::vector<std::string> feed(std::string_view bytes);
    /// Since the last call.
    long takeTornMessages() { return std::exchange(torn_, 0); }

private:
    std::string message_;
    long torn_ = 0;
};

}  // namespace pinna
