#include "core/measure/journals.h"

#include <fmt/core.h>

#include "app/cli/tracking_flags.h"

namespace pinna::cli {
namespace {

struct JournalOptions {
    Path log;
    TrackingFlags tracking;
};

std::vector<JournalEntry> entriesFor(const JournalOptions& options, Report& report) {
    const TrackingSettings settings = options.tracking.settings();
    if (options.log.empty()) return runJournals(settings, report.progress);
    const SensorLog log = readSensorLog(options.log, report.warnings, options.tracking.units);
    return blaming(options.log, [&] { return restJournals(log, settings); });
}

void runJournalCommand(const JournalOptions& options, Report& report) {
    report.json["simulated"] = options.log.empty();
    if (options.log.empty()) report.text = "On a simulated MPU-9250, calibrated:\n";
    for (const JournalEntry& entry : entriesFor(options, report)) {
        report.failed = report.failed || !entry.passed();
        report.json["tests"].push_back({{"journal", entry.journal},
                                        {"test", entry.quantity},
                                        {"value", entry.value},
                                        {"unit", entry.unit},
                                        {"requirement", entry.requirement},
                                        {"limit", entry.limit},
                                        {"passed", entry.passed()}});
        report.text += fmt::format("{}  {:<38}{:9.3f} {:<3} {} allows {:<3} {}\n", entry.journal,
                                   entry.quantity, entry.value, entry.unit, entry.requirement,
                                   entry.limit, entry.passed() ? "pass" : "FAIL");
    }
    report.json["passed"] = !report.failed;
}

}  // namespace

void addJournals(CLI::App& app, Report& report) {
    const auto [command, options] =
        addCommand(app, "journals", "Run Aalborg's tests of drift, noise, turns and convergence",
                   report, runJournalCommand);
    addPath(command, "LOG", options->log,
            "A log of a sensor at rest, for drift and noise; else all is simulated");
    options->tracking.addTo(command);
}

}  // namespace pinna::cli
