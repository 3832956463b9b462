#pragma once

#include "core/tracking/orientation_filter.h"
#include "core/tracking/pose_track.h"
#include "core/tracking/sensor_log.h"

namespace pinna {

struct TrackingSettings {
    FilterSettings filter;
    bool useMagnetometer = true;
};

/// A sample, and what became of it.
struct TrackerReading {
    ImuSample raw;
    Rotation northFromHead;  ///< As measured: x is magnetic north.
    Rotation worldFromHead;  ///< As rendered: x is where the head faced when it was centred.
};

/// From raw samples to the pose of the head, which starts facing +x.
class HeadTracker {
public:
    explicit HeadTracker(const TrackingSettings& settings);

    TrackerReading update(const ImuSample& raw);
    /// Turns the world about the vertical so that the head faces +x. Tilt stays as gravity has it.
    void recentre();
    Rotation worldFromHead() const { return worldFromNorth_ * northFromHead_; }

private:
    TrackingSettings settings_;
    std::unique_ptr<OrientationFilter> filter_;
    bool started_ = false;
    Rotation northFromHead_;
    Rotation worldFromNorth_;
};

/// `northFromHead` for every sample, at the log's own times.
PoseTrack trackLog(const SensorLog& log, const TrackingSettings& settings);
/// `worldFromHead` for every sample, with the first at time 0.
PoseTrack headMotionOf(const SensorLog& log, const TrackingSettings& settings);

}  // namespace pinna
