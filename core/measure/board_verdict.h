#pragma once

#include "core/hrtf/database/database.h"
#include "core/measure/impulse_probe.h"
#include "core/measure/journals.h"
#include "core/signal/spectrum.h"

namespace pinna {

/// What a board was heard to do with a source in one direction.
struct BoardHearing {
    double azimuthDeg = 0.0;
    double elevationDeg = 0.0;
    ImpulseResponses heard;

    std::string label() const;
};

/// Aalborg's journals J, L and M: a board's sound against its database.
struct BoardVerdict {
    struct Comparison {
        BoardHearing hearing;
        PerEar<Curve> heardDb;  ///< Without the codec's response.
        PerEar<Curve> storedDb;
        double heardItdS = 0.0;
        double storedItdS = 0.0;
    };

    bool simulated = false;
    PerEar<Curve> codecDb;  ///< With the sound card's own response.
    std::vector<Comparison> comparisons;
    std::vector<JournalEntry> entries;
    std::vector<std::string> faults;  ///< Causes that are known by name.

    bool passed() const;
};

/// The firmware cannot pass sound by its filters. So the codec's response is what all directions
/// have in common, as the median of heard over stored; what remains is each filter's error.
BoardVerdict judgeBoard(const Database& database, std::span<const BoardHearing> hearings);

}  // namespace pinna
