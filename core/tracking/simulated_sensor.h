#pragma once

#include <random>

#include "core/geometry/matrix3.h"
#include "core/tracking/imu_sample.h"

namespace pinna {

/// What calibration has to find. By default there is nothing.
struct SensorFlaws {
    Vec3 gyroBiasRadS;
    Vec3 accelOffsetMS2;
    Vec3 accelGain{1.0, 1.0, 1.0};
    Vec3 hardIronUT;
    Matrix3 softIron;
    Rotation sensorFromHead;

    /// One part out of the box, within the data sheet's tolerances, stuck to headphones any way up.
    static SensorFlaws ofUnit(unsigned serialNumber);
};

/// An MPU-9250 at ±2000 °/s and ±8 g, with the noise and the steps of its data sheet.
class SimulatedSensor {
public:
    static constexpr double kRateHz = 500.0;
    /// The Earth's field in central Europe.
    static constexpr Vec3 kFieldUT{20.0, 0.0, -44.0};

    explicit SimulatedSensor(unsigned seed = 1, const SensorFlaws& flaws = {})
        : flaws_(flaws), random_(seed) {}

    const SensorFlaws& flaws() const { return flaws_; }

    /// The next sample, at the end of which the head has the given pose.
    ImuSample sense(const Rotation& worldFromHead);

private:
    Vec3 digitised(const Vec3& value, double noiseRms, double step);

    SensorFlaws flaws_;
    std::mt19937 random_;
    std::normal_distribution<double> noise_;
    long count_ = 0;
    Rotation worldFromSensor_;
    Vec3 heldFieldUT_;
};

}  // namespace pinna
