#pragma once

#include "core/protocols/protocol.h"

namespace pinna::formats {

Protocol admOsc();
Protocol bno055();
Protocol hatire();
Protocol kapanadze();
Protocol motionCal();
Protocol mrHeadTracker();
Protocol mrHeadTrackerInverse();
Protocol nvsonic();
Protocol nvsonicOsc();
Protocol opentrack();
Protocol opentrackOsc();
Protocol osc();
Protocol razor();
Protocol sensorLog();
Protocol supperware();
Protocol teapot();
Protocol witMotion();

/// opentrack's six numbers, which Hatire shares: X left, Y up and Z back in cm, then yaw right,
/// pitch up and roll left in degrees.
inline Frame opentrackFrame(const Vec3& cm, double yaw, double pitch, double roll) {
    return {Rotation::fromDegrees(-yaw, -pitch, -roll), Vec3{-cm.z, cm.x, cm.y} * 0.01};
}

}  // namespace pinna::formats
