#pragma once

#include <optional>

#include "core/scene/motion.h"

/// From positions that arrive once a frame to motion, from which the engine takes Doppler.
namespace pinna::api {

/// The stretch of the engine's time in which the moves of one frame happen.
struct Frame {
    double fromS = 0.0;
    double toS = 0.0;
};

/// Lays frames end to end, just ahead of the engine. Calls come early and late, and the engine's
/// clock goes in steps; taken as they come, they would make the pitch of a steady mover waver. So
/// this follows their mean pace, as a delay-locked loop.
class FrameClock {
public:
    FrameClock(double periodS, double bufferS) : periodS_(periodS), bufferS_(bufferS) {}

    void setPeriod(double periodS);
    Frame next(double nowS);

private:
    double periodS_;
    double bufferS_;
    double lastCallS_ = -1.0;
    std::optional<double> paceS_;  ///< Unset until the loop follows the calls.
    Frame frame_;
};

/// Makes the motion go on to `positionM` during `frame`. It stays as it was from `keptFromS` to
/// then.
void extendMotion(Motion& motion, const Vec3& positionM, const Frame& frame, double keptFromS);

}  // namespace pinna::api
