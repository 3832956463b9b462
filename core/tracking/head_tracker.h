#pragma once

#include "core/tracking/calibration.h"
#include "core/tracking/head_pose.h"
#include "core/tracking/orientation_filter.h"
#include "core/tracking/pose_track.h"
#include "core/tracking/sensor_log.h"

namespace pinna {

struct TrackingSettings {
    FilterSettings filter;
    bool useMagnetometer = true;
    /// Longer hides more latency, but overshoots when the head stops.
    double predictionS = 0.0;
    Calibration calibration;
    /// How a controller has turned the listener; the head turns on top of that.
    Rotation worldFromBody;

    bool operator==(const TrackingSettings&) const = default;
};

/// A sample, and what became of it.
struct TrackerReading {
    ImuSample raw;
    Rotation northFromHead;  ///< As measured: x is magnetic north.
    Rotation worldFromHead;  ///< As rendered: x is where the head faced when it was centred.
    FilterStatus status;
    Vec3 offsetM;  ///< As rendered; zero for a tracker without position.
};

/// From raw samples to the pose of the head: calibration, filter, mounting, prediction and
/// recentring. The head starts facing +x.
class HeadTracker {
public:
    explicit HeadTracker(const TrackingSettings& settings);

    /// The head keeps its heading, unless the mounting or the flips have changed.
    void configure(const TrackingSettings& settings);
    TrackerReading update(const ImuSample& raw);
    /// Turns the world about the vertical so that the head faces +x, and takes its place for the
    /// listener's. Tilt stays as gravity has it.
    void recentre();
    Rotation worldFromHead() const { return settings_.worldFromBody * bodyFromHead(); }
    HeadPose pose() const;

private:
    /// One noisy sample gives a new filter a poor heading, which it then corrects. For that time
    /// the gyroscope alone says where the head faces, so that the correction turns no sound.
    struct Settling {
        double yawRad = 0.0;
        std::optional<double> startS;
        double lastS = 0.0;
        Rotation worldFromHead;
    };

    Rotation bodyFromHead() const { return bodyFromNorth_ * northFromHead_; }
    /// Gives `northFromHead`.
    Rotation measure(const ImuSample& sample);
    void settle(double timeS, const Rotation& northFromHead, const Vec3& rateRadS);

    TrackingSettings settings_;
    std::unique_ptr<OrientationFilter> filter_;
    std::optional<Settling> settling_;
    Rotation northFromHead_;
    Rotation bodyFromNorth_;
    Vec3 positionM_;
    std::optional<Vec3> centreM_;
};

/// `northFromHead` for every sample, at the log's own times. Warns of magnetic disturbance.
PoseTrack trackLog(const SensorLog& log, const TrackingSettings& settings,
                   Warnings* warnings = nullptr);
/// `worldFromHead` for every sample, with the first at time 0.
PoseTrack headMotionOf(const SensorLog& log, const TrackingSettings& settings);

}  // namespace pinna
