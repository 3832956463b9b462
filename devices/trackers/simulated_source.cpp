#include "devices/trackers/simulated_source.h"

#include <algorithm>

#include "core/base/units.h"

namespace pinna {

SimulatedSource::SimulatedSource(PoseTrack script, unsigned unit)
    : unit_(unit),
      label_(unit > 0         ? "Simulated, with flaws"
             : script.empty() ? "Simulated head"
                              : "Simulated script"),
      head_(std::move(script)),
      sensor_(std::random_device()(), unit > 0 ? SensorFlaws::ofUnit(unit) : SensorFlaws()) {}

void SimulatedSource::turn(const YawPitchRoll& change) {
    const auto [yaw, pitch, roll] = wish_.steering;
    wish_.steering = {yaw + change.yawRad,
                      std::clamp(pitch + change.pitchRad, -radians(85), radians(85)),
                      std::clamp(roll + change.rollRad, -radians(85), radians(85))};
    published_.publish(wish_);
}

void SimulatedSource::actOut(const Posture& posture) {
    wish_.posture = posture;
    published_.publish(wish_);
}

std::optional<ImuSample> SimulatedSource::next() {
    if (!clock_) clock_.emplace();
    const Wish& wish = published_.read();
    head_.steerTo(Rotation::fromAngles(wish.steering));
    head_.actOut(wish.posture, sensor_.flaws().sensorFromHead);
    const ImuSample sample = sensor_.sense(head_.advance(1.0 / SimulatedSensor::kRateHz));
    clock_->sleepUntil(sample.timeS);
    return sample;
}

}  // namespace pinna
