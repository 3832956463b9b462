#include "devices/trackers/tracker.h"

#include <algorithm>

#include "core/signal/clock_offset.h"
#include "devices/stopwatch.h"

namespace pinna {

Tracker::Tracker(std::unique_ptr<SensorSource> source, const TrackingSettings& settings,
                 Latest<HeadPose>& pose, Observer observer)
    : source_(std::move(source)),
      observer_(std::move(observer)),
      thread_([this, settings, &pose](const std::stop_token& stop) { run(stop, settings, pose); }) {
}

std::vector<TrackerReading> Tracker::takeReadings() {
    std::vector<TrackerReading> readings;
    for (TrackerReading reading; readings_.try_dequeue(reading);) readings.push_back(reading);
    return readings;
}

void Tracker::run(const std::stop_token& stop, const TrackingSettings& settings,
                  Latest<HeadPose>& pose) {
    constexpr double kMostReadingsPerS = 2000.0;

    HeadTracker head(settings);
    ClockOffset clock;
    std::unique_ptr<TrackingSettings> changed;
    double spentUntilS = -HUGE_VAL;  // Each reading passed on spends its share of a second.
    while (!stop.stop_requested()) {
        const std::optional<ImuSample> sample = source_->next();
        if (recentre_.exchange(false)) head.recentre();
        settings_.take(changed, [&](const TrackingSettings*) { head.configure(*changed); });
        const auto reading = sample ? std::optional(head.update(*sample)) : std::nullopt;
        pose.publish(head.pose());
        if (!reading) continue;

        if (observer_) observer_(*reading);
        const double nowS = computerTimeS();
        clock.noteArrival(sample->timeS, nowS);
        clockOffsetS_ = clock.at(sample->timeS);
        if (spentUntilS < nowS && readings_.try_enqueue(*reading)) {
            spentUntilS = std::max(spentUntilS, nowS - 1.0) + 1.0 / kMostReadingsPerS;
        }
    }
}

}  // namespace pinna
