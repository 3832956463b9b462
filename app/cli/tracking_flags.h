#pragma once

#include "app/cli/command.h"
#include "core/tracking/head_tracker.h"

namespace pinna::cli {

/// The flags that say what a log's numbers are.
void addUnitFlags(CLI::App* command, LogUnits& units);

/// The flags of every command that runs a filter.
class TrackingFlags {
public:
    void addTo(CLI::App* command);
    /// With the calibration read.
    TrackingSettings settings() const;

    LogUnits units;

private:
    TrackingSettings settings_;
    Path calibration_;
};

}  // namespace pinna::cli
