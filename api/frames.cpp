#include "api/frames.h"

#include <algorithm>
#include <utility>

namespace pinna::api {

void FrameClock::setPeriod(double periodS) {
    if (std::exchange(periodS_, periodS) != periodS) paceS_.reset();
}

Frame FrameClock::next(double nowS) {
    constexpr double kPhaseGain = 0.1;
    constexpr double kPaceGain = kPhaseGain * kPhaseGain / 4.0;  // Critically damped.
    if (std::exchange(lastCallS_, nowS) == nowS) return frame_;

    // The slack keeps a mover going when the next call is late.
    const double slackS = 0.5 * periodS_ + bufferS_;
    const double wantedEndS = nowS + slackS + periodS_;
    const double errorS = wantedEndS - (frame_.toS + paceS_.value_or(periodS_));
    if (paceS_ && std::abs(errorS) < slackS) {
        paceS_ = std::clamp(*paceS_ + kPaceGain * errorS, 0.5 * periodS_, 2.0 * periodS_);
        frame_ = {frame_.toS, frame_.toS + *paceS_ + kPhaseGain * errorS};
    } else {
        paceS_ = paceS_.value_or(periodS_);
        frame_ = {std::max(nowS + bufferS_, std::min(frame_.toS, nowS + slackS)), wantedEndS};
    }
    return frame_;
}

void extendMotion(Motion& motion, const Vec3& positionM, const Frame& frame, double keptFromS) {
    const Vec3 startM = positionAt(motion, {frame.fromS});
    if (!std::holds_alternative<Route>(motion)) motion = Route{};
    auto& points = std::get<Route>(motion).waypoints;

    std::erase_if(points, [&](const Waypoint& point) { return point.timeS >= frame.fromS; });
    points.insert(points.end(), {{frame.fromS, startM}, {frame.toS, positionM}});

    const auto firstKept = std::ranges::upper_bound(points, keptFromS, {}, &Waypoint::timeS);
    if (firstKept != points.begin()) points.erase(points.begin(), std::prev(firstKept));
}

}  // namespace pinna::api
