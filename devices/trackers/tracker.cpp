#include "devices/trackers/tracker.h"

#include "devices/stopwatch.h"

namespace pinna {

Tracker::Tracker(std::unique_ptr<SensorSource> source, const TrackingSettings& settings,
                 Latest<Rotation>& pose)
    : source_(std::move(source)),
      thread_([this, settings, &pose](const std::stop_token& stop) { run(stop, settings, pose); }) {
}

std::vector<TrackerReading> Tracker::takeReadings() {
    std::vector<TrackerReading> readings;
    for (TrackerReading reading; readings_.try_dequeue(reading);) readings.push_back(reading);
    return readings;
}

void Tracker::run(const std::stop_token& stop, const TrackingSettings& settings,
                  Latest<Rotation>& pose) {
    static const Stopwatch sharedClock;
    HeadTracker head(settings);
    std::unique_ptr<TrackingSettings> changed;
    while (!stop.stop_requested()) {
        const std::optional<ImuSample> sample = source_->next();
        if (recentre_.exchange(false)) head.recentre();
        settings_.take(changed, [&](const TrackingSettings*) { head.configure(*changed); });
        if (sample) {
            // The sample that came quickest shows the offset best.
            clockOffsetS_ = std::min<double>(clockOffsetS_, sharedClock.elapsedS() - sample->timeS);
            readings_.try_enqueue(head.update(*sample));
        }
        pose.publish(head.worldFromHead());
    }
}

}  // namespace pinna
