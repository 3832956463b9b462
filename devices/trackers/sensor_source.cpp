#include "devices/trackers/sensor_source.h"

#include "core/io/text.h"
#include "devices/trackers/board_source.h"
#include "devices/trackers/port_source.h"
#include "devices/trackers/replay_source.h"
#include "devices/trackers/simulated_source.h"

namespace pinna {

std::unique_ptr<SensorSource> openSensorSource(const std::string& spec, Warnings& warnings,
                                               const LogUnits& units) {
    const std::size_t colon = spec.find(':');
    const std::string kind = spec.substr(0, colon);
    const std::string where = colon == std::string::npos ? "" : spec.substr(colon + 1);
    if (kind == "sim") {
        return std::make_unique<SimulatedSource>(
            where.empty() ? PoseTrack() : readPoses(where, warnings), 0);
    }
    if (const double unit = where.empty() ? 1.0 : parseNumber(where).value_or(0.0);
        kind == "sim-raw" && unit >= 1.0 && unit < 1e9) {
        return std::make_unique<SimulatedSource>(PoseTrack(), static_cast<unsigned>(unit));
    }
    if (kind == "replay" && !where.empty()) {
        const Path name = (Path(where) / "").parent_path().filename();  // Of a file or a folder.
        return std::make_unique<ReplaySource>(readSensorLog(where, warnings, units), name.string());
    }
    if (kind == "board" && !where.empty())
        return std::make_unique<BoardSource>(BoardConnection::open(where));
    return std::make_unique<PortSource>(TrackerSpec::parse(spec));
}

}  // namespace pinna
