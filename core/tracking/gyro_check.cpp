#include "core/tracking/gyro_check.h"

#include "core/base/units.h"

namespace pinna {
namespace {

/// Long enough for a tilt to outgrow the accelerometer's noise, and shorter than a nod.
constexpr double kTiltWindowS = 0.25;
constexpr double kLeastTiltRad = radians(2.0);
constexpr double kStandardErrorsToTrust = 6.0;
/// More than the usual bias of a gyroscope.
constexpr double kFastTiltRadS = 0.1;

}  // namespace

GyroCheck checkGyroAgainstGravity(const SensorLog& log) {
    // Up changes at the rate up × ω, which is linear in ω: a least-squares line gives the factor.
    double seenSquares = 0.0;
    double predictedSquares = 0.0;
    double products = 0.0;
    int windows = 0;
    Vec3 predicted;
    const ImuSample* start = &log.front();
    for (std::size_t i = 1; i < log.size(); ++i) {
        const double stepS = log[i].timeS - log[i - 1].timeS;
        const Vec3 up = normalized(log[i].accelMS2, {});
        predicted += cross(up, log[i].gyroRadS) * stepS;
        if (log[i].timeS - start->timeS < kTiltWindowS) continue;
        if (stepS <= kTiltWindowS) {
            const Vec3 seen = up - normalized(start->accelMS2, {});
            seenSquares += dot(seen, seen);
            predictedSquares += dot(predicted, predicted);
            products += dot(seen, predicted);
            ++windows;
        }
        predicted = {};
        start = &log[i];
    }
    if (windows < 2 || predictedSquares == 0.0) return {};

    GyroCheck check;
    const double explained = square(products) / predictedSquares;
    const double scatter = (seenSquares - explained) / (2 * windows - 1);
    if (products > 0.0 && explained > square(kLeastTiltRad) &&
        explained > square(kStandardErrorsToTrust) * scatter) {
        check.factor = products / predictedSquares;
    }
    check.tiltsAlone = predictedSquares > windows * square(kFastTiltRadS * kTiltWindowS) &&
                       predictedSquares > 100.0 * seenSquares;
    return check;
}

}  // namespace pinna
