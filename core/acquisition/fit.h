#pragma once

#include "core/acquisition/head_path.h"
#include "core/acquisition/take.h"
#include "core/base/progress.h"

/// Responses as smooth functions of direction, by regularised least squares over a whole take.
/// The take's excitation is white and of unit power, and its audio delay has been taken out.
namespace pinna {

struct FittedPair {
    PerEar<std::vector<float>> taps;
    /// What the fit fails to predict of samples that it has not seen, near this direction,
    /// against what was heard. Noise counts too.
    double heldOutDb = 0.0;
};

std::vector<FittedPair> fitResponses(const Take& take, double trackerDelayS, long taps,
                                     std::span<const Vec3> directions, const Progress& progress);

/// The delay with which the fit is best. Nothing if the head never came back the way it went, for
/// then any delay fits as well.
std::optional<double> findTrackerDelayS(const Take& take, long taps, const Progress& progress);

}  // namespace pinna
