#pragma once

#include "core/tracking/pose_track.h"

namespace pinna {

/// A head that turns smoothly to where it is steered, and on top of that follows a script.
class SimulatedHead {
public:
    /// The script repeats. It may be empty.
    explicit SimulatedHead(PoseTrack script = {});

    void steerTo(const Rotation& worldFromHead) { target_ = worldFromHead; }
    /// Moves on in time, and returns `worldFromHead`.
    Rotation advance(double stepS);

private:
    Rotation goal() const;

    PoseTrack script_;
    double timeS_ = 0.0;
    Rotation target_;
    Rotation pose_;
    Vec3 speedRadS_;
};

}  // namespace pinna
