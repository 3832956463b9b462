#include "devices/trackers/sensor_source.h"

#include "devices/trackers/replay_source.h"
#include "devices/trackers/simulated_source.h"

namespace pinna {

std::unique_ptr<SensorSource> openSensorSource(const std::string& spec, Warnings& warnings) {
    const std::size_t colon = spec.find(':');
    const std::string kind = spec.substr(0, colon);
    const Path where = colon == std::string::npos ? "" : spec.substr(colon + 1);
    if (kind == "sim") {
        return std::make_unique<SimulatedSource>(where.empty() ? PoseTrack()
                                                               : readPoses(where, warnings));
    }
    if (kind == "replay" && !where.empty()) {
        return std::make_unique<ReplaySource>(readSensorLog(where, warnings),
                                              where.filename().string());
    }
    throw Error("\"" + spec + "\" is not a tracker; use sim, sim:POSES or replay:LOG");
}

}  // namespace pinna
