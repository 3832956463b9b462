#pragma once

#include "core/base/progress.h"
#include "core/tracking/head_tracker.h"

/// The test journals D to G of Rasmussen et al. (Aalborg, 2019), against their requirements:
/// T.3, a resolution of 1°; T.4, 26 ms of delay; T.6, 11° of error.
namespace pinna {

struct JournalEntry {
    std::string journal;  ///< Its letter.
    std::string quantity;
    double value = 0.0;
    std::string unit;
    std::string requirement;
    double limit = 0.0;

    bool passed() const { return value <= limit; }
};

/// All four, on a simulated MPU-9250 that is first calibrated as the wizards would.
/// The calibration in `settings` is not used.
std::vector<JournalEntry> runJournals(TrackingSettings settings, const Progress& progress = {});

/// D and E, drift and noise, from a log of a sensor at rest.
std::vector<JournalEntry> restJournals(const SensorLog& log, const TrackingSettings& settings);

}  // namespace pinna
