#include "core/tracking/simulated_sensor.h"

#include <algorithm>
#include <utility>

#include "core/base/units.h"
#include "core/signal/noise.h"

namespace pinna {
namespace {

constexpr double kGyroNoiseRadS = radians(0.1);
constexpr double kGyroStepRadS = radians(2000.0) / 32768.0;
constexpr double kAccelNoiseMS2 = 0.008 * kGravityMS2;
constexpr double kAccelStepMS2 = 8.0 * kGravityMS2 / 32768.0;
constexpr double kMagNoiseUT = 0.6;  // The data sheet gives none: an estimate.
constexpr double kMagStepUT = 0.15;
constexpr int kSamplesPerField = 5;  // The AK8963 measures at 100 Hz.

}  // namespace

SensorFlaws SensorFlaws::ofUnit(unsigned serialNumber) {
    WhiteNoise random(serialNumber);
    const auto within = [&](double limit) {
        return Vec3{random.next(), random.next(), random.next()} * limit;
    };
    const Vec3 ones{1.0, 1.0, 1.0};
    const Vec3 stretch = ones + within(0.12);
    const Vec3 shear = within(0.06);
    return {within(radians(5.0)),
            within(0.06 * kGravityMS2),
            ones + within(0.03),
            within(60.0),
            {{Vec3{stretch.x, shear.z, shear.y},
              {shear.z, stretch.y, shear.x},
              {shear.y, shear.x, stretch.z}}},
            Rotation::fromVector(within(2.0))};
}

ImuSample SimulatedSensor::sense(const Rotation& worldFromHead) {
    const Rotation before =
        std::exchange(worldFromSensor_, worldFromHead * flaws_.sensorFromHead.inverse());
    const Rotation sensorFromWorld = worldFromSensor_.inverse();
    const Vec3 turnRad = count_ == 0 ? Vec3{} : (before.inverse() * worldFromSensor_).vector();
    const Vec3 gravity =
        Matrix3::diagonal(flaws_.accelGain) * (sensorFromWorld * kUp * kGravityMS2);
    if (count_ % kSamplesPerField == 0) {
        const Vec3 field = flaws_.softIron * (sensorFromWorld * kFieldUT) + flaws_.hardIronUT;
        heldFieldUT_ = digitised(field, kMagNoiseUT, kMagStepUT);
    }
    return {count_++ / kRateHz,
            digitised(turnRad * kRateHz + flaws_.gyroBiasRadS, kGyroNoiseRadS, kGyroStepRadS),
            digitised(gravity + flaws_.accelOffsetMS2, kAccelNoiseMS2, kAccelStepMS2), heldFieldUT_,
            worldFromHead};
}

Vec3 SimulatedSensor::digitised(const Vec3& value, double noiseRms, double step) {
    Vec3 result;
    for (int axis = 0; axis < 3; ++axis) {
        const double counts = std::round((value[axis] + noiseRms * noise_(random_)) / step);
        result[axis] = std::clamp(counts, -32768.0, 32767.0) * step;
    }
    return result;
}

}  // namespace pinna
