#pragma once

#include "app/gui/lab.h"
#include "widgets/tracker/tracker_charts.h"

namespace pinna {

/// A chart that follows the lab's tracker, on the time axis that all such charts share.
inline TrackerChart* liveChart(Lab& lab, TrackerChart::Kind kind) {
    auto* chart = new TrackerChart(kind, lab.timeWindow);
    QObject::connect(&lab.tracker, &TrackerSession::received, chart, &TrackerChart::addReadings);
    QObject::connect(&lab.tracker, &TrackerSession::connected, chart, &TrackerChart::clear);
    QObject::connect(&lab.tracker, &TrackerSession::changed, chart, [=, &lab] {
        using enum TrackerSession::Samples;
        const TrackerSession::Samples samples = lab.tracker.samples();
        chart->explainLackOfSamples(samples == Raw ? ""
                                    : samples == Unknown
                                        ? QObject::tr("Waiting for the tracker")
                                        : QObject::tr("This tracker sends no raw samples"));
    });
    return chart;
}

}  // namespace pinna
