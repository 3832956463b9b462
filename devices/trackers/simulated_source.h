#pragma once

#include "core/base/latest.h"
#include "core/tracking/simulated_head.h"
#include "core/tracking/simulated_sensor.h"
#include "devices/stopwatch.h"
#include "devices/trackers/sensor_source.h"

namespace pinna {

/// A simulated sensor on a simulated head, in real time.
class SimulatedSource final : public SensorSource {
public:
    explicit SimulatedSource(PoseTrack script)
        : isScripted_(!script.empty()), head_(std::move(script)) {}

    /// Control thread. Turns the head further by these angles.
    void turn(const YawPitchRoll& change);

    std::optional<ImuSample> next() override;
    std::string label() const override {
        return isScripted_ ? "Simulated script" : "Simulated head";
    }

private:
    bool isScripted_;
    YawPitchRoll steering_;
    Latest<Rotation> target_;
    SimulatedHead head_;
    SimulatedSensor sensor_;
    std::optional<Stopwatch> clock_;
};

}  // namespace pinna
