#pragma once

#include "devices/simulator/aic3204.h"
#include "devices/simulator/chip.h"
#include "devices/simulator/mpu9250.h"
#include "devices/simulator/simulated_board.h"
#include "devices/simulator/w25q64.h"

namespace pinna::sim {

/// The eZdsp's parts, wired together. It needs no firmware: anything may work its registers.
class Circuit {
    BoardSetup setup_;

public:
    explicit Circuit(BoardSetup setup);

    Backplane board{setup_.seed};
    Chip chip{board};
    W25q64 flash{board, *setup_.flash, setup_.powerCutAtFlashStep};

private:
    static constexpr int kFlashSelect = 0, kSensorSelect = 2;

    void awaitFrame();
    void passFrame();

    Aic3204 codec_{board};
    std::optional<Mpu9250> sensor_;
    std::int64_t frames_ = 0;
    Alarm frame_{board.time, [this] { passFrame(); }};
};

}  // namespace pinna::sim
