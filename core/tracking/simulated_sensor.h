#pragma once

#include <random>

#include "core/tracking/imu_sample.h"

namespace pinna {

/// An MPU-9250 at ±2000 °/s and ±8 g, with the noise and the steps of its data sheet.
class SimulatedSensor {
public:
    static constexpr double kRateHz = 500.0;
    /// The Earth's field in central Europe.
    static constexpr Vec3 kFieldUT{20.0, 0.0, -44.0};

    explicit SimulatedSensor(unsigned seed = 1) : random_(seed) {}

    /// The next sample, at the end of which the head has the given pose.
    ImuSample sense(const Rotation& worldFromHead);

private:
    Vec3 digitised(const Vec3& value, double noiseRms, double step);

    std::mt19937 random_;
    std::normal_distribution<double> noise_;
    long count_ = 0;
    Rotation lastPose_;
    Vec3 heldFieldUT_;
};

}  // namespace pinna
