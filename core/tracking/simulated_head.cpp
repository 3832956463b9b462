#include "core/tracking/simulated_head.h"

#include "core/base/units.h"

namespace pinna {

SimulatedHead::SimulatedHead(PoseTrack script) : script_(std::move(script)), pose_(goal()) {}

void SimulatedHead::actOut(const Posture& posture, const Rotation& sensorFromHead) {
    posture_ = posture.kind;
    raisedAxis_ = sensorFromHead.inverse() * posture.sensorAxis;
}

Rotation SimulatedHead::goal() const {
    switch (posture_) {
        case Posture::Kind::LookAhead: return {};
        case Posture::Kind::LookDown: return Rotation::fromDegrees(0.0, 40.0, 0.0);
        case Posture::Kind::AxisUp: return Rotation::between(raisedAxis_, kUp);
        case Posture::Kind::Tumble:  // Rates without a common measure reach every orientation.
            return Rotation::fromDegrees(37.0 * timeS_, 83.0 * timeS_, 211.0 * timeS_);
        case Posture::Kind::Free: break;
    }
    if (script_.empty()) return target_;
    const double lengthS = script_.back().timeS - script_.front().timeS;
    const double alongS = lengthS > 0.0 ? std::fmod(timeS_, lengthS) : 0.0;
    return target_ * poseAt(script_, script_.front().timeS + alongS);
}

Rotation SimulatedHead::advance(double stepS) {
    // A critically damped spring, which settles in a quarter of a second, as a neck does.
    constexpr double kStiffnessRadS = 22.0;
    constexpr double kFastestRadS = radians(600.0);
    timeS_ += stepS;
    const Vec3 errorRad = (pose_.inverse() * goal()).vector();
    speedRadS_ += (errorRad * kStiffnessRadS - speedRadS_ * 2.0) * (kStiffnessRadS * stepS);
    speedRadS_ = speedRadS_ / std::max(1.0, norm(speedRadS_) / kFastestRadS);
    pose_ = (pose_ * Rotation::fromVector(speedRadS_ * stepS)).normalized();
    return pose_;
}

}  // namespace pinna
