#pragma once

#include "core/tracking/orientation_filter.h"

namespace pinna {

/// Madgwick's filter: the gyroscope, and a pull of constant speed down the cost's gradient.
class MadgwickFilter final : public OrientationFilter {
private:
    void start(const Rotation& worldFromSensor, const ImuSample& sample) override;
    Rotation advance(const ImuSample& sample, double stepS) override;

    Rotation worldFromSensor_;
};

}  // namespace pinna
