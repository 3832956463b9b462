#pragma once

#include <memory>
#include <optional>
#include <string>

#include "core/tracking/sensor_log.h"
#include "core/tracking/steered_head.h"
#include "devices/trackers/link_status.h"

namespace pinna {

/// Where samples come from, as they happen: hardware, a simulator or a log.
class SensorSource {
public:
    /// The longest that `next` may wait.
    static constexpr double kPatienceS = 0.02;

    virtual ~SensorSource() = default;

    /// Device thread. Waits for the next sample; gives nothing if none came in time.
    virtual std::optional<ImuSample> next() = 0;

    // Any thread.
    virtual std::string label() const = 0;
    /// Tells this sensor from others, the same in every run. Its calibration is kept under it.
    virtual std::string sensorId() const = 0;
    /// Null unless the sensor sits on one.
    virtual SteeredHead* simulatedHead() { return nullptr; }
    virtual bool hasEnded() const { return false; }
    /// Nothing unless the tracker is on a port.
    virtual std::optional<LinkStatus> linkStatus() const { return std::nullopt; }
};

inline constexpr const char* kTrackerSpecs =
    "sim, sim:POSES, sim-raw, sim-raw:NUMBER, replay:LOG, board:PORT, PROTOCOL:PORT or auto:PORT";

std::unique_ptr<SensorSource> openSensorSource(const std::string& spec, Warnings& warnings,
                                               const LogUnits& units = {});

}  // namespace pinna
