#pragma once

#include <optional>

#include "core/acquisition/take.h"
#include "core/base/names.h"
#include "core/base/progress.h"

namespace pinna {

enum class Estimator { Fit, Anlms };
inline constexpr std::array<Named<Estimator>, 2> kEstimatorNames{
    {{Estimator::Fit, "fit"}, {Estimator::Anlms, "anlms"}}};

struct AcquireSettings {
    static constexpr std::size_t kMostTaps = 4096;

    Estimator estimator = Estimator::Fit;
    double stepDeg = 5.0;  ///< Of the result's grid.
    /// What the room sends after these acts as noise, but more taps need a longer take.
    std::size_t taps = 256;
    double mu = 0.1;  ///< ANLMS follows faster with a larger one, and keeps more noise.

    // What is not given is estimated.
    std::optional<long> delaySamples;
    std::optional<double> trackerDelayS;

    double distanceM = 1.5;  ///< Of the loudspeaker; only written down.
    bool swapEars = false;
    bool force = false;  ///< Clipping and swapped microphones are only warnings.
};

/// How far one direction can be trusted.
struct DirectionQuality {
    double seconds = 0.0;             ///< For which it was the nearest to the loudspeaker.
    std::optional<double> heldOutDb;  ///< Of the fit; see `FittedPair`.
    bool isFilled = false;            ///< Not measured, but taken from another set.
};

struct Acquisition {
    HrtfSet set;  ///< The directions that were visited, at the recording's rate and level.
    std::vector<DirectionQuality> qualities;  ///< One for each of the set's measurements.
    long delaySamples = 0;
    double trackerDelayS = 0.0;
};

/// Throws an `Error` that names the cause if the take cannot give responses.
Acquisition acquire(Take take, const AcquireSettings& settings, Warnings& warnings,
                    const Progress& progress = {});

}  // namespace pinna
