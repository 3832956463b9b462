#include "core/acquisition/acquire.h"

#include "app/cli/command.h"
#include "core/acquisition/finishing.h"
#include "core/base/statistics.h"
#include "core/geometry/direction.h"
#include "core/hrtf/files/sofa.h"
#include "core/hrtf/open.h"
#include "core/io/files.h"

namespace pinna::cli {
namespace {

struct AcquireOptions {
    TakeFiles files;
    Path output;
    AcquireSettings settings;
    Finishing finishing;
};

void reportQualities(const Acquisition& result, Report& report) {
    std::vector<double> heldOutDb;
    Json qualities = Json::array();
    for (std::size_t i = 0; i < result.qualities.size(); ++i) {
        const Vec3& direction = result.set.measurements[i].direction;
        const DirectionQuality& quality = result.qualities[i];
        const auto rounded = [](double rad) { return std::round(1e6 * degrees(rad)) / 1e6; };
        qualities.push_back({{"azimuth", rounded(azimuthOf(direction))},
                             {"elevation", rounded(elevationOf(direction))},
                             {"seconds", quality.seconds},
                             {"filled", quality.isFilled}});
        if (!quality.heldOutDb) continue;
        qualities.back()["held_out_db"] = *quality.heldOutDb;
        heldOutDb.push_back(*quality.heldOutDb);
    }
    if (!heldOutDb.empty()) report.add("median_held_out_db", median(heldOutDb));
    report.json["quality"] = qualities;
}

void runAcquire(const AcquireOptions& options, Report& report) {
    // A mistyped name should not cost the time of the estimate.
    for (const Path& file : {options.finishing.reference, options.finishing.fillFrom}) {
        if (!file.empty()) requireReadable(file);
    }
    requireWritable(options.output);
    Take take = readTake(options.files, report.warnings, options.settings.force);
    Acquisition raw = blaming(options.files.recording, [&] {
        return acquire(std::move(take), options.settings, report.warnings,
                       report.progress.part(0.0, 0.9));
    });
    const std::size_t measured = raw.qualities.size();
    const Acquisition result =
        finish(std::move(raw), options.finishing, report.warnings, report.progress.part(0.9, 1.0));
    writeSofa(result.set, options.output);
    report.add("output", options.output.string());
    report.add("directions", result.qualities.size());
    report.add("filled", result.qualities.size() - measured);
    report.add("delay_samples", result.delaySamples);
    report.add("tracker_delay_ms", 1e3 * result.trackerDelayS);
    reportQualities(result, report);
}

void addFinishing(CLI::App* command, Finishing& finishing) {
    command
        ->add_option_function<double>(
            "--window", [&finishing](double ms) { finishing.windowS = ms / 1e3; },
            "Keep this many milliseconds after the direct sound")
        ->check(numberBetween(0.5, 100.0));
    addPath(command, "--reference", finishing.reference,
            "Divide by this impulse response of loudspeaker and microphones");
    command
        ->add_option_function<double>(
            "--bass", [&finishing](double hz) { finishing.bassBelowHz = hz; },
            "Make the responses level below this many hertz")
        ->check(numberBetween(20.0, 1000.0));
    addPath(command, "--fill", finishing.fillFrom, "Take unvisited directions from this HRTF set")
        ->expected(0, 1)
        ->default_str(defaultHrtfFile().string());
}

}  // namespace

void addAcquire(CLI::App& app, Report& report) {
    const auto [command, options] = addCommand(
        app, "acquire", "Estimate HRTFs from a recording of a turning head", report, runAcquire);
    AcquireSettings& settings = options->settings;
    addPath(command, "--excitation", options->files.excitation, "What the loudspeaker played")
        ->required();
    addPath(command, "--recording", options->files.recording, "What the ears heard, left first")
        ->required();
    addPath(command, "--head", options->files.head, "The head's poses, with the loudspeaker on +x")
        ->required();
    addPath(command, "-o,--output", options->output, "The SOFA file to write")->required();
    addChoice(command, "--method", settings.estimator, kEstimatorNames, "The estimator");
    command->add_option("--step", settings.stepDeg, "Degrees between the result's directions")
        ->check(numberBetween(0.5, 90.0))
        ->capture_default_str();
    command->add_option("--taps", settings.taps, "The length of the responses")
        ->check(CLI::Range(std::size_t{8}, AcquireSettings::kMostTaps))
        ->capture_default_str();
    command->add_option("--mu", settings.mu, "anlms: the step size")
        ->check(numberBetween(1e-4, 1.9))
        ->capture_default_str();
    command
        ->add_option_function<long>(
            "--delay", [&settings](long samples) { settings.delaySamples = samples; },
            "Samples by which the recording is late; else estimated")
        ->check(CLI::Range(-10'000'000, 10'000'000));
    command
        ->add_option_function<double>(
            "--tracker-delay", [&settings](double ms) { settings.trackerDelayS = ms / 1e3; },
            "Milliseconds by which the poses are late; else estimated")
        ->check(numberBetween(-1e5, 1e5));
    command->add_option("--distance", settings.distanceM, "Metres to the loudspeaker")
        ->check(numberBetween(0.1, 100.0))
        ->capture_default_str();
    addFinishing(command, options->finishing);
    command->add_flag("--swap", settings.swapEars, "The recording has the right ear first");
    command->add_flag("--force", settings.force,
                      "Go on despite clipping, swapped microphones or unequal lengths");
}

}  // namespace pinna::cli
