#pragma once

#include "core/tracking/simulated_sensor.h"
#include "devices/stopwatch.h"
#include "devices/trackers/sensor_source.h"

namespace pinna {

/// A simulated sensor on a simulated head, in real time.
class SimulatedSource final : public SensorSource {
public:
    /// Unit 0 has noise only; any other has flaws of its own, and needs calibrating.
    SimulatedSource(PoseTrack script, unsigned unit);

    std::optional<ImuSample> next() override;
    std::string label() const override { return label_; }
    std::string sensorId() const override { return "simulated-" + std::to_string(unit_); }
    SteeredHead* simulatedHead() override { return &head_; }

private:
    unsigned unit_;
    std::string label_;
    SteeredHead head_;
    SimulatedSensor sensor_;
    std::optional<Stopwatch> clock_;
};

}  // namespace pinna
