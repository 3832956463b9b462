#pragma once

#include "core/tracking/orientation_filter.h"

namespace pinna {

/// The filter of Rasmussen et al. (Aalborg, 2019), chapter 4: the integrated gyroscope, blended
/// with the orientation that descent finds from accelerometer and magnetometer.
///
/// Unlike the printed algorithm it steps downhill, takes each step from the latest iterate,
/// normalises, measures the field's dip, and has its blend in seconds.
class GradientFilter final : public OrientationFilter {
public:
    explicit GradientFilter(const GradientSettings& settings) : settings_(settings) {}

private:
    void start(const Rotation& worldFromSensor, const ImuSample& sample) override;
    Rotation advance(const ImuSample& sample, double stepS) override;

    GradientSettings settings_;
    Rotation worldFromSensor_;
};

}  // namespace pinna
