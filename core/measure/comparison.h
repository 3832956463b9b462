#pragma once

#include <array>
#include <optional>

#include "core/tracking/head_tracker.h"

namespace pinna {

/// What to take out before errors are counted.
struct Alignment {
    bool time = false;   ///< The delay, and any offset between the clocks.
    bool frame = false;  ///< A constant turn of the world, and one of the mounting.
};

/// The error of an estimate at each pose of its reference, as Laidig et al. (2021) define it.
struct Comparison {
    std::vector<double> timesS;
    std::vector<double> totalRad;
    std::vector<double> headingRad;
    std::vector<double> inclinationRad;
    std::array<std::vector<double>, 3> aboutAxisRad;  ///< Signed, about the head's x, y and z.
    std::optional<double> delayS;  ///< Positive if the estimate lags. Nothing without movement.
};

/// Throws an `Error` if the two share no time.
Comparison compare(const PoseTrack& estimate, const PoseTrack& reference,
                   const Alignment& alignment);

/// The log's own reference, where it has one and counts as moving.
PoseTrack referenceOf(const SensorLog& log);

}  // namespace pinna
