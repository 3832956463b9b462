#include <fmt/core.h>

#include "app/cli/tracking_flags.h"
#include "core/bridge/bridge_settings.h"
#include "devices/bridge/pose_sender.h"
#include "devices/stopwatch.h"
#include "devices/trackers/tracker.h"

namespace pinna::cli {
namespace {

struct ListenOptions {
    std::string spec;
    double seconds = 0.0;
    Path output;
    TrackingFlags tracking;
    std::vector<std::string> destinations;
    double sendRateHz = Destination().rateHz;
    Path presets;
};

using Senders = std::vector<std::unique_ptr<PoseSender>>;

Senders openSenders(const ListenOptions& options) {
    const BridgeSettings own =
        options.presets.empty() ? BridgeSettings() : readBridgeSettings(options.presets);
    Senders senders;
    for (const std::string& text : options.destinations) {
        Destination destination = Destination::parse(text, own.presets());
        destination.rateHz = options.sendRateHz;
        senders.push_back(std::make_unique<PoseSender>(destination));
    }
    return senders;
}

void finishSending(const Senders& senders, Report& report) {
    Json counts = Json::array();
    for (const auto& sender : senders) {
        sender->finish();
        const Activity activity = sender->activity();
        counts.push_back(activity.count);
        if (!activity.problem.empty()) report.warnings.push_back(activity.problem);
        if (activity.count == 0) report.failed = true;
    }
    if (!senders.empty()) report.add("sent", counts);
}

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
    const Senders senders = openSenders(options);
    const auto passOn = [&](const TrackerReading& reading) {
        const Vec3 positionM =
            settings.calibration.flips.applied(reading.raw.positionM.value_or(Vec3()));
        for (const auto& sender : senders) sender->offer({reading.northFromHead, positionM});
    };
    {
        Latest<HeadPose> pose;
        Tracker tracker(openSensorSource(options.spec, report.warnings, options.tracking.units),
                        settings, pose, passOn);
        follow(tracker, options.seconds, writer ? &*writer : nullptr, report);
    }
    finishSending(senders, report);
    if (writer) writer->commit();
}

}  // namespace

void addListen(CLI::App& app, Report& report) {
    const auto [command, options] = addCommand(
        app, "listen", "Record a live tracker's poses, or pass them on", report, runListen);
    command->add_option("SPEC", options->spec, kTrackerSpecs)->required();
    command->add_option("--seconds", options->seconds, "How long; Ctrl+C ends it sooner")
        ->required()
        ->check(numberBetween(1e-3, 1e7));
    addPath(command, "-o,--output", options->output, "The CSV file to write");
    std::string presets;
    for (const Preset& preset : builtInPresets())
        presets += (presets.empty() ? "" : ", ") + preset.name;
    command
        ->add_option("--send", options->destinations,
                     "PRESET:HOST:PORT, or PRESET:MIDIPORT; may be repeated. Presets: " + presets)
        ->allow_extra_args(false);
    command->add_option("--send-rate", options->sendRateHz, "The most poses a second to each")
        ->check(numberBetween(Destination::kMinRateHz, Destination::kMaxRateHz))
        ->capture_default_str();
    addPath(command, "--presets", options->presets,
            "A file with presets of your own, such as the window's bridge.json");
    options->tracking.addTo(command);
}

}  // namespace pinna::cli
