#pragma once

#include <atomic>

#include "core/tracking/sensor_log.h"
#include "devices/stopwatch.h"
#include "devices/trackers/sensor_source.h"

namespace pinna {

/// Plays a sensor log once, at the pace at which it was recorded.
class ReplaySource final : public SensorSource {
public:
    ReplaySource(SensorLog log, std::string name) : log_(std::move(log)), name_(std::move(name)) {}

    std::optional<ImuSample> next() override;
    std::string label() const override { return "Replay of " + name_; }
    std::string sensorId() const override { return "replay-" + name_; }
    bool hasEnded() const override { return played_ == log_.size(); }

private:
    SensorLog log_;
    std::string name_;
    std::optional<Stopwatch> clock_;
    std::atomic<std::size_t> played_ = 0;
};

}  // namespace pinna
