#include "app/cli/command.h"
#include "core/tracking/head_tracker.h"

namespace pinna::cli {
namespace {

struct TrackOptions {
    Path log;
    Path output;
    TrackingSettings settings;
};

void runTrack(const TrackOptions& options, Report& report) {
    const PoseTrack poses = trackLog(readSensorLog(options.log, report.warnings), options.settings);
    writePoses(poses, options.output);
    report.json = {{"output", options.output.string()}, {"poses", poses.size()}};
}

}  // namespace

void addTrack(CLI::App& app, Report& report) {
    const auto [command, options] =
        addCommand(app, "track", "Turn a sensor log into poses", report, runTrack);
    addPath(command, "LOG", options->log, "The sensor log")->required();
    addPath(command, "-o,--output", options->output, "The CSV file to write")->required();
    addChoice(command, "--filter", options->settings.filter.kind, kFilterNames,
              "The orientation filter");
    command->add_flag("--no-mag{false}", options->settings.useMagnetometer,
                      "Leave the magnetometer out");
}

}  // namespace pinna::cli
