#pragma once

#include <span>

#include "core/calibration/sphere_bins.h"
#include "core/tracking/calibration.h"

namespace pinna {

struct FieldFit {
    static constexpr std::size_t kLeastSamples = 20;
    static constexpr double kLeastCoverage = 0.5;
    static constexpr double kMostSpread = 0.12;

    /// Its matrix is symmetric, so it turns nothing, and has determinant 1, so it keeps the unit.
    MagCalibration calibration;
    SphereBins bins;
    std::size_t outliers = 0;  ///< Left out of the fit, its spread and its coverage.
    bool hasSoftIron = false;  ///< False where the samples could only support a sphere.

    /// Why this is no calibration; empty if it is one.
    std::string objection() const;
};

/// Fits an ellipsoid to readings of a magnetometer. Up to a quarter of them may be wild.
FieldFit fitField(std::span<const Vec3> fields);

}  // namespace pinna
