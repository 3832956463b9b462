#pragma once

#include <optional>

#include "core/tracking/pose_track.h"

namespace pinna {

/// Where the loudspeaker was, as seen from the head, at each sample of a recording.
class HeadPath {
public:
    /// `head` must outlive this. Its poses are stamped `trackerDelayS` late.
    HeadPath(const PoseTrack& head, double sampleRate, double trackerDelayS)
        : head_(&head), sampleRate_(sampleRate), delayS_(trackerDelayS) {}

    double sampleRate() const { return sampleRate_; }
    Vec3 directionAt(long frame) const { return poseAt(*head_, timeOf(frame)).inverse() * kFront; }

    /// False where the tracker was lost, or had not started, within `marginS` of that sample.
    std::vector<bool> trackedFrames(long frames, double marginS = 0.0) const;

private:
    double timeOf(long frame) const { return frame / sampleRate_ + delayS_; }

    const PoseTrack* head_;
    double sampleRate_;
    double delayS_;
};

}  // namespace pinna
