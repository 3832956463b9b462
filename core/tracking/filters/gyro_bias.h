#pragma once

#include <array>

#include "core/geometry/rotation.h"

namespace pinna {

/// The gyroscope's offset: read directly at rest, and in motion inferred from the corrections that
/// the orientation keeps needing.
class GyroBias {
public:
    GyroBias();

    const Vec3& radS() const { return biasRadS_; }
    /// How many seconds of motion the estimate is worth.
    double evidenceS() const { return evidenceS_; }

    void learnAtRest(const Vec3& gyroRadS);
    /// A correction answers errors of the last `lagS`, so it is charged to the axes of that time.
    void followAxes(const Rotation& worldFromSensor, double lagS, double stepS);
    void learnInMotion(const Vec3& correctionInWorldRad, double stepS);

private:
    Vec3 biasRadS_;
    Vec3 trendRadS_;
    double evidenceS_;
    int restCount_ = 0;
    std::array<Vec3, 3> worldAxesInSensor_;
};

}  // namespace pinna
