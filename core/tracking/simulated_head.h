#pragma once

#include "core/tracking/pose_track.h"

namespace pinna {

/// What a calibration asks its user to do.
struct Posture {
    enum class Kind { Free, LookAhead, LookDown, AxisUp, Tumble };

    Kind kind = Kind::Free;
    Vec3 sensorAxis;  ///< The one that `AxisUp` wants pointing up.
};

/// A head that turns smoothly to where it is steered, and on top of that follows a script.
class SimulatedHead {
public:
    /// The script repeats. It may be empty.
    explicit SimulatedHead(PoseTrack script = {});

    void steerTo(const Rotation& worldFromHead) { target_ = worldFromHead; }
    /// Until it is `Free` again, a posture overrides steering and script.
    void actOut(const Posture& posture, const Rotation& sensorFromHead);
    /// Moves on in time, and returns `worldFromHead`.
    Rotation advance(double stepS);

private:
    Rotation goal() const;

    PoseTrack script_;
    double timeS_ = 0.0;
    Rotation target_;
    Posture::Kind posture_ = Posture::Kind::Free;
    Vec3 raisedAxis_;
    Rotation pose_;
    Vec3 speedRadS_;
};

}  // namespace pinna
