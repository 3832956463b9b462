#pragma once

#include "core/measure/board_verdict.h"
#include "core/measure/transducers.h"
#include "devices/board/board_client.h"

namespace pinna {

/// Measures a board whose line-in and headphone socket are in `loop`, against `database`.
/// However it ends, a board that still answers gets its settings back.
BoardVerdict measureBoard(BoardClient& board, const SoundLoop& loop, const Database& database,
                          const ImpulseSettings& settings, Warnings& warnings,
                          const Progress& progress = {});

/// A simulated board, with perfect cables from its sockets. It runs as fast as it can.
class CabledSimulation {
public:
    explicit CabledSimulation(BoardSetup setup);
    /// On a copy of the flash that `sim:FLASHFILE` names, so another board may be running on it.
    explicit CabledSimulation(const std::string& port);

    BoardClient& board() { return board_; }
    /// For as long as this lives.
    SoundLoop loop();

private:
    BoardSetup withCables(BoardSetup setup);

    StereoSamples signal_;
    std::size_t played_ = 0;
    StereoSamples recording_;
    BoardClient board_;
};

}  // namespace pinna
