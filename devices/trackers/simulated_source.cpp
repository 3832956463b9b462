#include "devices/trackers/simulated_source.h"
#include <algorithm>

#include "core/base/units.h"

namespace pinna {

void SimulatedSource::turn(const YawPitchRoll& change) {
    steering_ = {steering_.yawRad + change.yawRad,
                 std::clamp(steering_.pitchRad + change.pitchRad, -radians(85), radians(85)),
                 std::clamp(steering_.rollRad + change.rollRad, -radians(85), radians(85))};
    target_.publish(Rotation::fromAngles(steering_));
}

std::optional<ImuSample> SimulatedSource::next() {
    if (!clock_) clock_.emplace();
    head_.steerTo(target_.read());
    const ImuSample sample = sensor_.sense(head_.advance(1.0 / SimulatedSensor::kRateHz));
    clock_->sleepUntil(sample.timeS);
    return sample;
}

}  // namespace pinna
