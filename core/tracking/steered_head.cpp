#include "core/tracking/steered_head.h"

#include <algorithm>

#include "core/base/units.h"

namespace pinna {

void SteeredHead::turn(const YawPitchRoll& change) {
    const auto [yaw, pitch, roll] = wish_.steering;
    wish_.steering = {yaw + change.yawRad,
                      std::clamp(pitch + change.pitchRad, -radians(85), radians(85)),
                      std::clamp(roll + change.rollRad, -radians(85), radians(85))};
    published_.publish(wish_);
}

void SteeredHead::actOut(const Posture& posture) {
    wish_.posture = posture;
    published_.publish(wish_);
}

Rotation SteeredHead::advance(double stepS, const Rotation& sensorFromHead) {
    const Wish& wish = published_.read();
    head_.steerTo(Rotation::fromAngles(wish.steering));
    head_.actOut(wish.posture, sensorFromHead);
    return head_.advance(stepS);
}

}  // namespace pinna
