#include "devices/trackers/simulated_source.h"

namespace pinna {

SimulatedSource::SimulatedSource(PoseTrack script, unsigned unit)
    : unit_(unit),
      label_(unit > 0         ? "Simulated, with flaws"
             : script.empty() ? "Simulated head"
                              : "Simulated script"),
      head_(std::move(script)),
      sensor_(std::random_device()(), unit > 0 ? SensorFlaws::ofUnit(unit) : SensorFlaws()) {}

std::optional<ImuSample> SimulatedSource::next() {
    if (!clock_) clock_.emplace();
    const ImuSample sample = sensor_.sense(
        head_.advance(1.0 / SimulatedSensor::kRateHz, sensor_.flaws().sensorFromHead));
    clock_->sleepUntil(sample.timeS);
    return sample;
}

}  // namespace pinna
