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
    /// Unit 0 has noise only; any other has flaws of its own, and needs calibrating.
    SimulatedSource(PoseTrack script, unsigned unit);

    // Control thread.
    const YawPitchRoll& steering() const { return wish_.steering; }
    /// Turns the head further by these angles.
    void turn(const YawPitchRoll& change);
    void actOut(const Posture& posture);

    std::optional<ImuSample> next() override;
    std::string label() const override { return label_; }
    std::string sensorId() const override { return "simulated-" + std::to_string(unit_); }

private:
    struct Wish {
        YawPitchRoll steering;
        Posture posture;
    };

    unsigned unit_;
    std::string label_;
    Wish wish_;
    Latest<Wish> published_;
    SimulatedHead head_;
    SimulatedSensor sensor_;
    std::optional<Stopwatch> clock_;
};

}  // namespace pinna
