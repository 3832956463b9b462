#include "app/cli/command.h"
#include "devices/arduino/flashing.h"

namespace pinna::cli {
namespace {

struct TrackerFlashOptions {
    std::string port;
    Bootloader bootloader = Bootloader::New;
    Path image;
};

void runTrackerFlash(const TrackerFlashOptions& options, Report& report) {
    const Path image = options.image.empty() ? trackerImage() : options.image;
    flashArduino(options.port, options.bootloader, image, report.progress);
    report.add("flashed", image.string());
}

}  // namespace

void addTracker(CLI::App& app, Report& report) {
    CLI::App* tracker = app.add_subcommand("tracker", "Pinna's own tracker, on an Arduino Nano");
    tracker->require_subcommand(1);
    const auto [command, options] = addCommand(
        *tracker, "flash", "Write its firmware through avrdude", report, runTrackerFlash);
    command->add_option("--port", options->port, "The Nano's serial device")->required();
    addChoice(command, "--bootloader", options->bootloader, kBootloaderNames,
              "Nanos from before 2018, and many copies, have the old one");
    addPath(command, "--image", options->image, "A HEX file, in place of Pinna's own");
}

}  // namespace pinna::cli
