#include "core/tracking/head_tracker.h"

#include <utility>

namespace pinna {
namespace {

PoseTrack track(const SensorLog& log, const TrackingSettings& settings,
                Rotation TrackerReading::* which, double originS) {
    HeadTracker tracker(settings);
    PoseTrack poses;
    poses.reserve(log.size());
    for (const ImuSample& sample : log) {
        poses.push_back({sample.timeS - originS, tracker.update(sample).*which});
    }
    return poses;
}

}  // namespace

HeadTracker::HeadTracker(const TrackingSettings& settings)
    : settings_(settings), filter_(makeFilter(settings.filter)) {}

TrackerReading HeadTracker::update(const ImuSample& raw) {
    ImuSample sample = raw;
    if (!settings_.useMagnetometer) sample.magUT = {};
    northFromHead_ = filter_->update(sample);
    if (!std::exchange(started_, true)) recentre();
    return {raw, northFromHead_, worldFromHead()};
}

void HeadTracker::recentre() {
    worldFromNorth_ = Rotation::fromVector(kUp * -northFromHead_.angles().yawRad);
}

PoseTrack trackLog(const SensorLog& log, const TrackingSettings& settings) {
    return track(log, settings, &TrackerReading::northFromHead, 0.0);
}

PoseTrack headMotionOf(const SensorLog& log, const TrackingSettings& settings) {
    return track(log, settings, &TrackerReading::worldFromHead, log.front().timeS);
}

}  // namespace pinna
