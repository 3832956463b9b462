#pragma once

#include <mutex>

#include "core/tracking/steered_head.h"
#include "devices/audio/monitor.h"
#include "devices/simulator/simulated_board.h"

namespace pinna {

/// What surrounds a simulated board that runs in real time: a head under its sensor, a marimba and
/// a guitar on its line-in, and someone who may listen.
class LiveSimulation {
public:
    SteeredHead& head() { return head_; }
    /// Any thread. Null for nobody.
    void setListener(std::shared_ptr<Monitor> monitor);

    /// For a board that this outlives.
    BoardSetup setup();

private:
    ImuSample feel(double timeS);

    SteeredHead head_;
    ImuSample felt_;
    Rotation pose_;
    std::mutex listenerMutex_;
    std::shared_ptr<Monitor> listener_;
};

}  // namespace pinna
