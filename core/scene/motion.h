#pragma once

#include <variant>
#include <vector>

#include "core/geometry/vec3.h"

namespace pinna {

struct Still {
    Vec3 positionM;
    bool operator==(const Still&) const = default;
};

/// Circles the vertical through `centreM`, at a constant distance from that point.
struct Orbit {
    double radiusM = 1.0;
    double speedRadS = 0.0;   ///< Positive is to the left.
    double azimuthRad = 0.0;  ///< At time 0.
    double elevationRad = 0.0;
    Vec3 centreM;
    bool operator==(const Orbit&) const = default;
};

struct Waypoint {
    double timeS = 0.0;
    Vec3 positionM;
    bool operator==(const Waypoint&) const = default;
};

/// Straight lines between waypoints, of which there is at least one, in order of time.
struct Route {
    std::vector<Waypoint> waypoints;
    bool operator==(const Route&) const = default;
};

using Motion = std::variant<Still, Orbit, Route>;

/// An instant of a scene. Played for longer than it lasts, a scene starts its routes again.
struct SceneTime {
    double elapsedS = 0.0;
    double durationS = 0.0;  ///< 0 for a scene without an end.
};

Vec3 positionAt(const Motion& motion, const SceneTime& time) noexcept;

/// The same kind of motion, changed to be at `positionM` at that time: what dragging does.
Motion movedTo(Motion motion, const Vec3& positionM, const SceneTime& time);

/// The motion never gets farther from `pointM` than this.
double reachFromM(const Motion& motion, const Vec3& pointM);

/// The line that the motion follows; empty for none.
std::vector<Vec3> traceOf(const Motion& motion);

}  // namespace pinna
