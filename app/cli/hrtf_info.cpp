#include "app/cli/command.h"
#include "core/hrtf/coverage.h"
#include "core/hrtf/open.h"

namespace pinna::cli {
namespace {

void runHrtfInfo(const Path& file, Report& report) {
    const HrtfSet set = openHrtfSet(file);
    report.add("name", set.name);
    report.add("directions", distinctDirections(set).directions.size());
    report.add("taps", set.taps);
    report.add("sample_rate", set.sampleRate);
}

}  // namespace

void addHrtfInfo(CLI::App& hrtf, Report& report) {
    const auto [command, file] = addCommand(hrtf, "info", "Describe a set", report, runHrtfInfo);
    addPath(command, "FILE", *file, "The HRTF set")->required();
}

}  // namespace pinna::cli
