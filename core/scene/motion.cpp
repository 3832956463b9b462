#include "core/scene/motion.h"

#include <algorithm>

#include "core/geometry/direction.h"

namespace pinna {
namespace {

Vec3 positionOnRoute(const Route& route, double timeS) {
    const auto& points = route.waypoints;
    const auto next = std::ranges::upper_bound(points, timeS, {}, &Waypoint::timeS);
    if (next == points.begin()) return next->positionM;
    const Waypoint& last = *std::prev(next);
    if (next == points.end()) return last.positionM;
    const double share = (timeS - last.timeS) / (next->timeS - last.timeS);
    return last.positionM + (next->positionM - last.positionM) * share;
}

Vec3 positionOnOrbit(const Orbit& orbit, double azimuthRad) {
    return orbit.centreM + direction(azimuthRad, orbit.elevationRad) * orbit.radiusM;
}

}  // namespace

Vec3 positionAt(const Motion& motion, const SceneTime& time) noexcept {
    if (const auto* orbit = std::get_if<Orbit>(&motion)) {
        return positionOnOrbit(*orbit, orbit->azimuthRad + orbit->speedRadS * time.elapsedS);
    }
    if (const auto* route = std::get_if<Route>(&motion)) {
        const bool repeats = time.durationS > 0.0 && time.elapsedS > time.durationS;
        return positionOnRoute(*route,
                               repeats ? std::fmod(time.elapsedS, time.durationS) : time.elapsedS);
    }
    return std::get_if<Still>(&motion)->positionM;
}

Motion movedTo(Motion motion, const Vec3& positionM, const SceneTime& time) {
    if (auto* orbit = std::get_if<Orbit>(&motion)) {
        const Vec3 offsetM = positionM - orbit->centreM;
        orbit->radiusM = norm(offsetM);
        orbit->elevationRad = elevationOf(offsetM);
        orbit->azimuthRad = wrapped(azimuthOf(offsetM) - orbit->speedRadS * time.elapsedS);
    } else if (auto* route = std::get_if<Route>(&motion)) {
        const Vec3 shiftM = positionM - positionAt(motion, time);
        for (Waypoint& waypoint : route->waypoints) waypoint.positionM += shiftM;
    } else {
        motion = Still{positionM};
    }
    return motion;
}

double reachFromM(const Motion& motion, const Vec3& pointM) {
    if (const auto* orbit = std::get_if<Orbit>(&motion)) {
        return norm(orbit->centreM - pointM) + orbit->radiusM;
    }
    double reachM = norm(positionAt(motion, {}) - pointM);
    for (const Vec3& corner : traceOf(motion)) reachM = std::max(reachM, norm(corner - pointM));
    return reachM;
}

std::vector<Vec3> traceOf(const Motion& motion) {
    std::vector<Vec3> points;
    if (const auto* orbit = std::get_if<Orbit>(&motion)) {
        for (int angleDeg = 0; angleDeg <= 360; angleDeg += 3) {
            points.push_back(positionOnOrbit(*orbit, radians(angleDeg)));
        }
    } else if (const auto* route = std::get_if<Route>(&motion)) {
        for (const Waypoint& waypoint : route->waypoints) points.push_back(waypoint.positionM);
    }
    return points;
}

}  // namespace pinna
