#include "core/tracking/simulated_sensor.h"
#include <algorithm>
#include <utility>

#include "core/base/units.h"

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

ImuSample SimulatedSensor::sense(const Rotation& worldFromHead) {
    if (count_ == 0) lastPose_ = worldFromHead;
    const Vec3 turnRad =
        (std::exchange(lastPose_, worldFromHead).inverse() * worldFromHead).vector();
    const Rotation headFromWorld = worldFromHead.inverse();
    if (count_ % kSamplesPerField == 0) {
        heldFieldUT_ = digitised(headFromWorld * kFieldUT, kMagNoiseUT, kMagStepUT);
    }
    return {count_++ / kRateHz, digitised(turnRad * kRateHz, kGyroNoiseRadS, kGyroStepRadS),
            digitised(headFromWorld * kUp * kGravityMS2, kAccelNoiseMS2, kAccelStepMS2),
            heldFieldUT_, worldFromHead};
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
