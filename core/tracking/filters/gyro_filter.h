#pragma once

#include "core/tracking/orientation_filter.h"

namespace pinna {

/// The gyroscope alone, which shows the drift that the other filters remove.
class GyroFilter final : public OrientationFilter {
private:
    void start(const Rotation& worldFromSensor, const ImuSample&) override {
        worldFromSensor_ = worldFromSensor;
    }

    Rotation advance(const ImuSample& sample, double stepS) override {
        worldFromSensor_ =
            (worldFromSensor_ * Rotation::fromVector(sample.gyroRadS * stepS)).normalized();
        return worldFromSensor_;
    }

    Rotation worldFromSensor_;
};

}  // namespace pinna
