#include "app/cli/tracking_flags.h"

namespace pinna::cli {
namespace {

struct TrackOptions {
    Path log;
    Path output;
    TrackingFlags tracking;
};

void runTrack(const TrackOptions& options, Report& report) {
    const TrackingSettings settings = options.tracking.settings();
    const SensorLog log = readSensorLog(options.log, report.warnings, options.tracking.units);
    Warnings findings;
    writePoses(trackLog(log, settings, &findings), options.output);
    for (const std::string& finding : findings) warn(report.warnings, options.log, finding);
    report.json = {{"output", options.output.string()}, {"poses", log.size()}};
}

}  // namespace

void addTrack(CLI::App& app, Report& report) {
    const auto [command, options] =
        addCommand(app, "track", "Turn a sensor log into poses", report, runTrack);
    addPath(command, "LOG", options->log, "The sensor log")->required();
    addPath(command, "-o,--output", options->output, "The CSV file to write")->required();
    options->tracking.addTo(command);
}

}  // namespace pinna::cli
