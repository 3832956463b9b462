#pragma once

#include "core/tracking/head_tracker.h"
#include "widgets/plots/strip_chart.h"

namespace pinna {

/// One quantity of a tracker's readings, as they stream in.
class TrackerChart : public StripChart {
public:
    enum class Kind { Angles, Quaternion, Gyroscope, Accelerometer, Magnetometer };

    TrackerChart(Kind kind, TimeWindow& window);

    /// Why a chart of a raw sensor stays empty; no reason brings back the usual text.
    void explainLackOfSamples(const QString& reason);
    /// `originS` is the time that is shown as 0.
    void addReadings(std::span<const TrackerReading> readings, double originS);

private:
    Kind kind_;
};

}  // namespace pinna
