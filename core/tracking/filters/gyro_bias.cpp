#include "core/tracking/filters/gyro_bias.h"

#include "core/base/units.h"

namespace pinna {
namespace {

/// Learning faster than this would ring, as corrections come seconds after their cause.
constexpr double kLeastEvidenceS = 8.0;
constexpr double kMostEvidenceS = 60.0;
constexpr int kRestsRemembered = 10;
/// A line fitted to t seconds changes its slope by 1.5 / t for each change of its value.
constexpr double kLineFitGain = 1.5;

constexpr double kTrendS = 10.0;
constexpr double kTellingTrendRadS = radians(0.5);

constexpr double kLargestBiasRadS = radians(15.0);
/// Anything faster is a knock or a new field, not drift.
constexpr double kFastestDriftRadS = radians(10.0);
/// An offset that is known changes slowly. A larger surprise is more likely a slow turn.
constexpr double kLargestSurpriseRadS = radians(0.5);

Vec3 noLongerThan(const Vec3& v, double longest) {
    const double length = norm(v);
    return length > longest ? v * (longest / length) : v;
}

}  // namespace

GyroBias::GyroBias() : evidenceS_(kLeastEvidenceS) {}

void GyroBias::learnAtRest(const Vec3& gyroRadS) {
    restCount_ = std::min(restCount_ + 1, kRestsRemembered);
    const Vec3 surpriseRadS = gyroRadS - biasRadS_;
    biasRadS_ += restCount_ == 1 ? surpriseRadS
                                 : noLongerThan(surpriseRadS, kLargestSurpriseRadS) / restCount_;
    evidenceS_ = kMostEvidenceS;
}

void GyroBias::followAxes(const Rotation& worldFromSensor, double lagS, double stepS) {
    const std::array worldAxes{kFront, kLeft, kUp};
    for (int i = 0; i < 3; ++i) {
        Vec3& axis = worldAxesInSensor_[i];
        axis += (worldFromSensor.inverse() * worldAxes[i] - axis) * lowPassStep(stepS, lagS);
    }
}

void GyroBias::learnInMotion(const Vec3& correctionInWorldRad, double stepS) {
    const Vec3 driftRad = noLongerThan(correctionInWorldRad, kFastestDriftRadS * stepS);
    Vec3 errorRad;
    for (int i = 0; i < 3; ++i) errorRad -= worldAxesInSensor_[i] * driftRad[i];
    biasRadS_ = noLongerThan(biasRadS_ + errorRad * (kLineFitGain / evidenceS_), kLargestBiasRadS);

    // Corrections that keep one direction show that the estimate is worth less than was thought.
    trendRadS_ += (errorRad / stepS - trendRadS_) * lowPassStep(stepS, kTrendS);
    evidenceS_ += stepS * (1.0 - norm(trendRadS_) / kTellingTrendRadS);
    evidenceS_ = std::clamp(evidenceS_, kLeastEvidenceS, kMostEvidenceS);
}

}  // namespace pinna
