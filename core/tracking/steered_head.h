#pragma once

#include "core/base/latest.h"
#include "core/tracking/simulated_head.h"

namespace pinna {

/// A simulated head that one thread steers while another moves it on in time.
class SteeredHead {
public:
    explicit SteeredHead(PoseTrack script = {}) : head_(std::move(script)) {}

    // Control thread.
    const YawPitchRoll& steering() const { return wish_.steering; }
    /// Turns the head further by these angles.
    void turn(const YawPitchRoll& change);
    void actOut(const Posture& posture);

    /// Device thread. Returns `worldFromHead`.
    Rotation advance(double stepS, const Rotation& sensorFromHead);

private:
    struct Wish {
        YawPitchRoll steering;
        Posture posture;
    };

    Wish wish_;
    Latest<Wish> published_;
    SimulatedHead head_;
};

}  // namespace pinna
