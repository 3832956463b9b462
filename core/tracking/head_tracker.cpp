#include "core/tracking/head_tracker.h"

#include <fmt/core.h>

namespace pinna {
namespace {

constexpr double kHeadingSettlesS = 0.5;

}  // namespace

HeadTracker::HeadTracker(const TrackingSettings& settings)
    : settings_(settings), filter_(makeFilter(settings.filter)), settling_(Settling()) {}

void HeadTracker::configure(const TrackingSettings& settings) {
    settings_.predictionS = settings.predictionS;
    settings_.worldFromBody = settings.worldFromBody;
    if (settings == settings_) return;
    const bool remounted = settings.calibration.mounting != settings_.calibration.mounting ||
                           settings.calibration.flips != settings_.calibration.flips;
    settling_ = Settling{remounted ? 0.0 : bodyFromHead().angles().yawRad};
    settings_ = settings;
    filter_ = makeFilter(settings.filter);
}

TrackerReading HeadTracker::update(const ImuSample& raw) {
    ImuSample sample = settings_.calibration.corrected(raw);
    if (!settings_.useMagnetometer) sample.magUT = {};
    const Rotation sensorFromHead = settings_.calibration.sensorFromHead();
    const Rotation northFromHead = measure(sample);
    const FilterStatus status = filter_->status();
    const Vec3 rateRadS = sensorFromHead.inverse() * (sample.gyroRadS - status.gyroBiasRadS);

    if (settling_) settle(raw.timeS, northFromHead, rateRadS);
    // What a tracker has fused has no heading to settle, and flips turn against the gyroscope.
    if (sample.orientation || settings_.calibration.flips != Flips()) settling_.reset();
    northFromHead_ = northFromHead * Rotation::fromVector(rateRadS * settings_.predictionS);
    if (sample.positionM) {
        positionM_ = *sample.positionM;
        if (!centreM_) centreM_ = positionM_;
    }
    return {raw, northFromHead_, worldFromHead(), status, pose().offsetM};
}

/// Flips mend the signs of what is sent. A filter's are right, so there they turn the head's.
Rotation HeadTracker::measure(const ImuSample& sample) {
    const Calibration& calibration = settings_.calibration;
    if (sample.orientation) return *sample.orientation * calibration.sensorFromHead();
    return calibration.flips.applied(filter_->update(sample) * calibration.sensorFromHead());
}

HeadPose HeadTracker::pose() const {
    const Vec3 offsetM =
        settings_.calibration.flips.applied(positionM_ - centreM_.value_or(Vec3()));
    return {worldFromHead(), settings_.worldFromBody * (bodyFromNorth_ * offsetM)};
}

void HeadTracker::settle(double timeS, const Rotation& northFromHead, const Vec3& rateRadS) {
    Settling& state = *settling_;
    if (!state.startS) {
        state.startS = state.lastS = timeS;
        const double turnRad = state.yawRad - northFromHead.angles().yawRad;
        state.worldFromHead = Rotation::fromVector(kUp * turnRad) * northFromHead;
    }
    if (timeS - *state.startS > kHeadingSettlesS) {
        settling_.reset();
        return;
    }
    state.worldFromHead =
        state.worldFromHead * Rotation::fromVector(rateRadS * (timeS - state.lastS));
    state.lastS = timeS;
    bodyFromNorth_ =
        Rotation::fromVector(kUp * (state.worldFromHead * northFromHead.inverse()).twistRad());
}

void HeadTracker::recentre() {
    const Rotation turn = Rotation::fromVector(kUp * -bodyFromHead().angles().yawRad);
    bodyFromNorth_ = turn * bodyFromNorth_;
    if (centreM_) centreM_ = positionM_;
    if (settling_) {
        settling_->yawRad = 0.0;
        settling_->worldFromHead = turn * settling_->worldFromHead;
    }
}

PoseTrack trackLog(const SensorLog& log, const TrackingSettings& settings, Warnings* warnings) {
    HeadTracker tracker(settings);
    PoseTrack poses;
    poses.reserve(log.size());
    std::optional<double> firstDisturbedS;
    double disturbedS = 0.0;
    for (const ImuSample& sample : log) {
        const TrackerReading reading = tracker.update(sample);
        if (reading.status.fieldDisturbed && !poses.empty()) {
            if (!firstDisturbedS) firstDisturbedS = sample.timeS;
            disturbedS += sample.timeS - poses.back().timeS;
        }
        poses.push_back({sample.timeS, reading.northFromHead});
    }
    if (warnings && disturbedS > 1.0) {
        warnings->push_back(
            fmt::format("the magnetic field was disturbed for {:.0f} s in all, first at {:.1f} s; "
                        "the heading then rests on the gyroscope",
                        disturbedS, *firstDisturbedS));
    }
    return poses;
}

PoseTrack headMotionOf(const SensorLog& log, const TrackingSettings& settings) {
    HeadTracker tracker(settings);
    PoseTrack poses;
    for (const ImuSample& sample : log) {
        poses.push_back({sample.timeS - log.front().timeS, tracker.update(sample).worldFromHead});
    }
    return poses;
}

}  // namespace pinna
