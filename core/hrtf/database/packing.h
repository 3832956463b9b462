#pragma once

#include <memory>

#include "core/hrtf/database/database.h"
#include "core/hrtf/hrtf_filters.h"

namespace pinna {

struct PackSettings {
    static constexpr std::size_t kLeastTaps = 8;
    static constexpr double kLeastStepDeg = 1.0;
    static constexpr double kMostStepDeg = 45.0;

    Recipe recipe = Recipe::MinimumPhase;
    std::size_t taps = 72;
    double stepDeg = 4.0;
    bool paperGrid = false;
    double headSize = 1.0;  ///< Scales the ITD.

    bool operator==(const PackSettings&) const = default;
};

/// How far filters are from the responses of a set, at its measured directions.
struct PackErrors {
    std::vector<Vec3> directions;
    std::vector<double> spectrumDb;  ///< RMS over third octaves from 200 Hz to 16 kHz, both ears.
    std::vector<double> itdS;        ///< Without its sign.
};

struct Packed {
    Database database;
    std::shared_ptr<const HrtfFilters> shortened;  ///< Before the grid, and before quantising.
    PackErrors beforeGrid;                         ///< Shortened and quantised.
    PackErrors fromDatabase;                       ///< Interpolated from the grid.
};

/// Of a set with several distances, it packs the farthest.
Packed pack(const HrtfSet& set, const PackSettings& settings, Warnings& warnings,
            const Progress& progress = {});

/// The pair for any direction, from the two rings around it and two directions on each.
FilterPair interpolate(const Database& database, const Vec3& direction);

}  // namespace pinna
