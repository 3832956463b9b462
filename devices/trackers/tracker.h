#pragma once

#include <atomic>
#include <functional>
#include <thread>

#include <readerwriterqueue/readerwriterqueue.h>

#include "core/base/handoff.h"
#include "core/base/latest.h"
#include "core/tracking/head_tracker.h"
#include "devices/trackers/sensor_source.h"

namespace pinna {

/// The device thread: it reads a source, filters, and publishes each pose straight to the audio
/// thread. The window gets copies, when it has time for them.
class Tracker {
public:
    /// Hears of each reading on the device thread, once its pose is published. It must not wait.
    using Observer = std::function<void(const TrackerReading&)>;

    /// `pose` is written by this thread alone, and must outlive it.
    Tracker(std::unique_ptr<SensorSource> source, const TrackingSettings& settings,
            Latest<HeadPose>& pose, Observer observer = {});

    SensorSource& source() { return *source_; }
    void recentre() { recentre_ = true; }
    void configure(const TrackingSettings& settings) {
        settings_.offer(std::make_unique<TrackingSettings>(settings));
    }

    /// What to add to a sample's time to get the computer's, which all trackers share.
    double clockOffsetS() const { return clockOffsetS_; }

    /// What has come since the last call. Beyond some seconds' worth, or in a flood, readings are
    /// dropped.
    std::vector<TrackerReading> takeReadings();

private:
    void run(const std::stop_token& stop, const TrackingSettings& settings, Latest<HeadPose>& pose);

    std::unique_ptr<SensorSource> source_;
    Observer observer_;
    std::atomic<bool> recentre_ = false;
    Handoff<TrackingSettings> settings_;
    std::atomic<double> clockOffsetS_ = HUGE_VAL;
    moodycamel::ReaderWriterQueue<TrackerReading> readings_{8191};
    std::jthread thread_;
};

}  // namespace pinna
