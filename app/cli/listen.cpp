#include <fmt/core.h>

#include "app/cli/tracking_flags.h"
#include "devices/stopwatch.h"
#include "devices/trackers/tracker.h"

namespace pinna::cli {
namespace {

struct ListenOptions {
    std::string spec;
    double seconds = 0.0;
    Path output;
    TrackingFlags tracking;
};

void reportLink(const LinkStatus& link, const std::string& label, Report& report) {
    report.add("protocol", link.protocol ? link.protocol->name : "");
    report.add("bytes", link.bytes);
    report.add("bad_frames", link.badFrames);
    report.add("rate_hz", link.rateHz);
    report.add("jitter_ms", 1e3 * link.jitterS);
    if (link.badFrames > 0)
        report.warnings.push_back(fmt::format("{}: bad frames dropped: {}", label, link.badFrames));
}

/// Until the time is up, or Ctrl+C.
void follow(Tracker& tracker, double seconds, PoseWriter* writer, Report& report) {
    const Stopwatch clock;
    std::optional<double> originS;
    long poses = 0;
    bool wasLost = false;
    for (bool goesOn = true; goesOn;) {
        clock.sleepUntil(std::min(seconds, clock.elapsedS() + 0.02));
        goesOn = clock.elapsedS() < seconds && !tracker.source().hasEnded() &&
                 report.progress.goesOn(clock.elapsedS() / seconds);
        for (const TrackerReading& reading : tracker.takeReadings()) {
            if (!originS) originS = reading.raw.timeS;
            if (writer) writer->add({reading.raw.timeS - *originS, reading.northFromHead});
            ++poses;
        }
        const auto link = tracker.source().linkStatus();
        const bool isLost = link && link->state == LinkStatus::State::Lost;
        if (!std::exchange(wasLost, isLost) && isLost) {
            report.warnings.push_back(fmt::format("{}: after {:.1f} s, {}",
                                                  tracker.source().label(), clock.elapsedS(),
                                                  link->problem));
        }
    }
    const auto link = tracker.source().linkStatus();
    if (poses == 0) {
        throw Error(tracker.source().label() + ": no pose came; " +
                    (link && link->bytes > 0
                         ? fmt::format("{} bytes did, so check protocol and baud rate", link->bytes)
                         : "it sent nothing"));
    }
    report.add("poses", poses);
    if (link) reportLink(*link, tracker.source().label(), report);
}

void runListen(const ListenOptions& options, Report& report) {
    const TrackingSettings settings = options.tracking.settings();
    std::optional<PoseWriter> writer;
    if (!options.output.empty()) writer.emplace(options.output);
    Latest<HeadPose> pose;
    Tracker tracker(openSensorSource(options.spec, report.warnings, options.tracking.units),
                    settings, pose);
    follow(tracker, options.seconds, writer ? &*writer : nullptr, report);
    if (writer) writer->commit();
}

}  // namespace

void addListen(CLI::App& app, Report& report) {
    const auto [command, options] = addCommand(
        app, "listen", "Record a live tracker's poses, or pass them on", report, runListen);
    command->add_option("SPEC", options->spec, kTrackerSpecs)->required();
    command->add_option("--seconds", options->seconds, "How long; Ctrl+C ends it sooner")
        ->required()
        ->check(CLI::Range(1e-3, 1e7));
    addPath(command, "-o,--output", options->output, "The CSV file to write");
    options->tracking.addTo(command);
}

}  // namespace pinna::cli
