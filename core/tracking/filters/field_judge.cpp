#include "core/tracking/filters/field_judge.h"

#include "core/base/units.h"

namespace pinna {
namespace {

constexpr double kShapeSmoothingS = 0.1;
constexpr double kShapeMemoryS = 10.0;
constexpr double kFirstLookS = 0.5;

// Misfits are shares of the field's strength.
constexpr double kHalfTrustMisfit = 0.05;
constexpr double kDisturbedMisfit = 0.12;
constexpr double kWorstMisfit = 0.5;
/// A disturbed field passes through the right shape now and then, so trust returns slowly.
constexpr double kForgivingS = 0.5;

constexpr double kProvingSpeedRadS = radians(20.0);
constexpr double kLeastProofS = 2.0;
constexpr double kFullProofS = 15.0;

}  // namespace

double FieldJudge::Belief::misfit(const Vec3& otherUT) const {
    const double distanceUT = norm(otherUT - shapeUT);
    const double strengthUT = norm(shapeUT);
    return distanceUT < kWorstMisfit * strengthUT ? distanceUT / strengthUT : kWorstMisfit;
}

void FieldJudge::Belief::learn(const Vec3& otherUT, double speedRadS, double stepS) {
    shapeUT += (otherUT - shapeUT) * lowPassStep(stepS, seenS);
    seenS = std::min(seenS + stepS, kShapeMemoryS);
    if (speedRadS > kProvingSpeedRadS) provenS += stepS;
}

bool FieldJudge::disturbed() const {
    return misfit_ > kDisturbedMisfit;
}

double FieldJudge::trust(const Vec3& fieldInWorldUT, double speedRadS, double stepS) {
    justAdopted_ = false;
    const Vec3 shapeUT{norm(cross(fieldInWorldUT, kUp)), 0.0, fieldInWorldUT.z};
    if (earth_.seenS < kFirstLookS) {
        earth_.learn(shapeUT, speedRadS, stepS);
        shapeUT_ = earth_.shapeUT;
        return 1.0;
    }
    shapeUT_ += (shapeUT - shapeUT_) * lowPassStep(stepS, kShapeSmoothingS);
    const double misfit = earth_.misfit(shapeUT_);
    misfit_ = std::max(misfit, misfit_ + (misfit - misfit_) * lowPassStep(stepS, kForgivingS));

    if (!disturbed()) {
        rival_ = {};
        earth_.learn(shapeUT_, speedRadS, stepS);
        return 1.0 / (1.0 + square(square(misfit_ / kHalfTrustMisfit)));
    }
    if (rival_.misfit(shapeUT_) > kDisturbedMisfit) rival_ = {};
    rival_.learn(shapeUT_, speedRadS, stepS);
    if (rival_.provenS > std::clamp(earth_.provenS, kLeastProofS, kFullProofS)) {
        earth_ = rival_;
        misfit_ = 0.0;
        justAdopted_ = true;
    }
    return 0.0;
}

}  // namespace pinna
