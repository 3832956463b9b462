#pragma once

#include <memory>

#include "core/tracking/filter_settings.h"
#include "core/tracking/imu_sample.h"

namespace pinna {

/// What a filter has found out besides the orientation. Simple filters find out none of it.
struct FilterStatus {
    Vec3 gyroBiasRadS;
    bool atRest = false;
    bool fieldDisturbed = false;  ///< The magnetometer is not being trusted.
};

/// Fuses the samples of a motion sensor into its orientation, from past samples only.
/// The world's z is up, and its x is magnetic north where there is a magnetometer.
class OrientationFilter {
public:
    virtual ~OrientationFilter() = default;

    /// Returns `worldFromSensor`. The first sample alone gives the first orientation.
    Rotation update(const ImuSample& sample);

    virtual FilterStatus status() const { return {}; }

protected:
    virtual void start(const Rotation& worldFromSensor, const ImuSample& sample) = 0;
    virtual Rotation advance(const ImuSample& sample, double stepS) = 0;

private:
    std::optional<double> lastTimeS_;
};

/// The orientation that gravity and the field show. Without a field, yaw is 0.
Rotation orientationAtRest(const ImuSample& sample);

std::unique_ptr<OrientationFilter> makeFilter(const FilterSettings& settings);

}  // namespace pinna
