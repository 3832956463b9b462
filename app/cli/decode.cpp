#include "app/cli/tracking_flags.h"
#include "core/protocols/capture.h"

namespace pinna::cli {
namespace {

struct DecodeOptions {
    std::string protocol;
    Path capture;
    Path output;
    TrackingFlags tracking;
};

void runDecode(const DecodeOptions& options, Report& report) {
    const TrackingSettings settings = options.tracking.settings();
    const SensorLog log = readCapture(*findProtocol(options.protocol), options.capture,
                                      report.warnings, options.tracking.units.rateHz);
    Warnings findings;
    writePoses(trackLog(log, settings, &findings), options.output);
    for (const std::string& finding : findings) warn(report.warnings, options.capture, finding);
    report.json = {{"output", options.output.string()}, {"poses", log.size()}};
}

}  // namespace

void addDecode(CLI::App& app, Report& report) {
    const auto [command, options] = addCommand(
        app, "decode", "Turn a capture of a tracker's bytes into poses", report, runDecode);
    std::vector<std::string> names;
    for (const Protocol& protocol : protocols()) names.push_back(protocol.name);
    command->add_option("PROTOCOL", options->protocol, "The tracker's format")
        ->required()
        ->check(CLI::IsMember(names));
    addPath(command, "CAPTURE", options->capture, "The file of raw bytes")->required();
    addPath(command, "-o,--output", options->output, "The CSV file to write")->required();
    options->tracking.addTo(command);
}

}  // namespace pinna::cli
