#include <fmt/core.h>

#include "app/cli/tracking_flags.h"
#include "core/base/statistics.h"
#include "core/base/units.h"
#include "core/io/table_writer.h"
#include "core/measure/comparison.h"

namespace pinna::cli {
namespace {

struct CompareOptions {
    Path estimate;
    Path reference;
    Path output;
    Alignment alignment;
    std::vector<std::string> filters;
    TrackingFlags tracking;
};

Json summaryOf(const Comparison& errors) {
    return {{"total_rms_deg", degrees(rms(errors.totalRad))},
            {"heading_rms_deg", degrees(rms(errors.headingRad))},
            {"inclination_rms_deg", degrees(rms(errors.inclinationRad))},
            {"delay_ms", errors.delayS ? Json(1e3 * *errors.delayS) : Json()},
            {"poses", errors.timesS.size()}};
}

void writeErrors(const Comparison& errors, const Path& file) {
    TableWriter writer(
        file,
        {{"t"}, {"total"}, {"heading"}, {"inclination"}, {"about_x"}, {"about_y"}, {"about_z"}});
    const auto& [x, y, z] = errors.aboutAxisRad;
    for (std::size_t i = 0; i < errors.timesS.size(); ++i) {
        writer.addRow(std::array{errors.timesS[i], degrees(errors.totalRad[i]),
                                 degrees(errors.headingRad[i]), degrees(errors.inclinationRad[i]),
                                 degrees(x[i]), degrees(y[i]), degrees(z[i])});
    }
    writer.commit();
}

void compareFilters(const CompareOptions& options, const PoseTrack& reference, Report& report) {
    TrackingSettings settings = options.tracking.settings();
    const SensorLog log = readSensorLog(options.estimate, report.warnings, options.tracking.units);
    report.text = "filter            total  heading  inclination  delay (RMS in degrees; ms)\n";
    for (const std::string& name : options.filters) {
        settings.filter.kind = valueOf(kFilterNames, name);
        const Comparison errors = blaming(options.estimate, [&] {
            return compare(trackLog(log, settings), reference, options.alignment);
        });
        report.json["filters"][name] = summaryOf(errors);
        report.text +=
            fmt::format("{:<15}{:8.3f}{:9.3f}{:13.3f}{:7.1f}\n", name,
                        degrees(rms(errors.totalRad)), degrees(rms(errors.headingRad)),
                        degrees(rms(errors.inclinationRad)), 1e3 * errors.delayS.value_or(NAN));
    }
}

void runCompare(const CompareOptions& options, Report& report) {
    if (options.reference.empty() && options.filters.empty())
        throw CLI::RequiredError("REFERENCE, or --filters,");
    const Path& referenceFile = options.reference.empty() ? options.estimate : options.reference;
    const PoseTrack reference = readPoses(referenceFile, report.warnings, PoseRows::Moving);
    if (!options.filters.empty()) {
        compareFilters(options, reference, report);
        return;
    }
    const PoseTrack estimate = readPoses(options.estimate, report.warnings);
    const Comparison errors =
        blaming(options.estimate, [&] { return compare(estimate, reference, options.alignment); });
    if (!errors.delayS)
        report.warnings.emplace_back(
            "no delay was found: the two show too little of the same movement");
    if (!options.output.empty()) writeErrors(errors, options.output);
    report.addAll(summaryOf(errors));
}

}  // namespace

void addCompare(CLI::App& app, Report& report) {
    const auto [command, options] = addCommand(
        app, "compare", "Measure the error of poses against a reference", report, runCompare);
    addPath(command, "POSES", options->estimate, "The poses; with --filters, a sensor log")
        ->required();
    addPath(command, "REFERENCE", options->reference,
            "Poses, or a log with a reference; rows with moving = 0 do not count");
    command->add_flag("--align-time", options->alignment.time,
                      "Take out the delay and any offset of the clocks");
    command->add_flag("--align-frame", options->alignment.frame,
                      "Take out constant turns of world and mounting");
    command
        ->add_option("--filters", options->filters,
                     "Run these on the log, side by side, as in steady,gradient")
        ->delimiter(',')
        ->allow_extra_args(false)
        ->check(CLI::IsMember(allNames(kFilterNames)))
        ->excludes(addPath(command, "-o,--output", options->output,
                           "Write the errors over time, in degrees, as CSV"));
    options->tracking.addTo(command);
}

}  // namespace pinna::cli
