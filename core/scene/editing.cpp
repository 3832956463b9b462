#include "core/scene/editing.h"

#include <algorithm>

#include "core/geometry/direction.h"

namespace pinna {
namespace {

constexpr double kNewRouteS = 8.0;
constexpr double kWalkingMS = 1.4;

double toThreeDecimals(double value) {
    return std::round(value * 1000.0) / 1000.0;
}

/// The way gone up to each point.
std::vector<double> waysAlongM(const std::vector<Vec3>& pointsM) {
    std::vector<double> waysM{0.0};
    for (std::size_t i = 1; i < pointsM.size(); ++i) {
        waysM.push_back(waysM.back() + norm(pointsM[i] - pointsM[i - 1]));
    }
    return waysM;
}

}  // namespace

Vec3 tidiedM(Vec3 positionM) {
    for (int axis = 0; axis < 3; ++axis) {
        positionM[axis] = std::clamp(toThreeDecimals(positionM[axis]), -Scene::kMaxDistanceM / 4,
                                     Scene::kMaxDistanceM / 4);
    }
    return positionM;
}

void setHeadLocked(Source& source, bool locked, const SceneMoment& moment) {
    if (source.headLocked == locked) return;
    const MotionFrame from = moment.frameOf(source);
    const MotionFrame to = locked ? moment.headFrame() : MotionFrame{};
    const auto carried = [&](const Vec3& pointM) {
        return tidiedM(to.fromWorld(from.toWorld(pointM)));
    };

    if (auto* route = std::get_if<Route>(&source.motion)) {
        for (Waypoint& point : route->waypoints) point.positionM = carried(point.positionM);
    } else {
        const Vec3 nowM = carried(positionAt(source.motion, moment.time));
        if (auto* orbit = std::get_if<Orbit>(&source.motion))
            orbit->centreM = carried(orbit->centreM);
        source.motion = movedTo(source.motion, nowM, moment.time);
    }
    if (!source.directivity.byAngleRad.empty()) {
        setFacing(source.directivity, to.worldFromFrame.inverse() * moment.facing(source));
    }
    source.headLocked = locked;
}

void setFacing(Directivity& directivity, const Vec3& facing) {
    directivity.azimuthRad = radians(toThreeDecimals(degrees(azimuthOf(facing))));
    directivity.elevationRad = radians(toThreeDecimals(degrees(elevationOf(facing))));
}

Motion motionOfKind(std::size_t kind, const Vec3& positionM, const Vec3& pivotM,
                    const SceneTime& time) {
    const bool isAtPivot = norm(cross(kUp, positionM - pivotM)) < 0.1;
    const Vec3 centreM = isAtPivot ? positionM + kFront : pivotM;
    const std::array<Motion, 3> kinds{
        Still{}, Orbit{.speedRadS = radians(30.0), .centreM = centreM},
        routeThrough({{}, cross(kUp, positionM - centreM) * 1.5, {}}, time)};
    return movedTo(kinds.at(kind), positionM, time);
}

Route routeThrough(const std::vector<Vec3>& pointsM, const SceneTime& time) {
    const bool repeats = time.durationS > 0.0;
    const double lengthS = repeats ? time.durationS : kNewRouteS;
    const double startS =
        repeats ? 0.0 : std::min(std::floor(time.elapsedS), Scene::kMaxDurationS - lengthS);
    const std::vector<double> waysM = waysAlongM(pointsM);
    Route route;
    for (std::size_t i = 0; i < pointsM.size(); ++i) {
        const double share = waysM[i] > 0.0 ? waysM[i] / waysM.back() : 0.0;
        route.waypoints.push_back({toThreeDecimals(startS + share * lengthS), pointsM[i]});
    }
    return route;
}

Route extendedTo(const Motion& motion, const Vec3& positionM, const SceneTime& time) {
    if (!std::holds_alternative<Route>(motion)) {
        return routeThrough({tidiedM(positionAt(motion, time)), positionM}, time);
    }
    Route route = std::get<Route>(motion);
    const Waypoint last = route.waypoints.back();
    const double wayM = waysAlongM(traceOf(motion)).back();
    const double takenS = last.timeS - route.waypoints.front().timeS;
    const double speedMS = wayM > 0.0 && takenS > 0.0 ? wayM / takenS : kWalkingMS;
    const double endS = last.timeS + norm(positionM - last.positionM) / speedMS;
    route.waypoints.push_back({endS, positionM});

    const double limitS = time.durationS > 0.0 ? time.durationS : Scene::kMaxDurationS;
    const double scale = endS > limitS ? limitS / endS : 1.0;
    for (Waypoint& point : route.waypoints) point.timeS = toThreeDecimals(point.timeS * scale);
    return route;
}

void splitLeg(Route& route, std::size_t index, double share) {
    const Waypoint from = route.waypoints.at(index);
    const Waypoint to = route.waypoints.at(index + 1);
    const double timeS = toThreeDecimals(std::lerp(from.timeS, to.timeS, share));
    route.waypoints.insert(route.waypoints.begin() + index + 1,
                           {std::clamp(timeS, from.timeS, to.timeS),
                            tidiedM(from.positionM + (to.positionM - from.positionM) * share)});
}

void moveWaypoint(Route& route, std::size_t index, const Vec3& positionM) {
    auto& points = route.waypoints;
    const bool isClosed = points.size() > 2 && points.front().positionM == points.back().positionM;
    if (isClosed && (index == 0 || index + 1 == points.size())) {
        points.front().positionM = points.back().positionM = positionM;
    }
    points.at(index).positionM = positionM;
}

Motion withoutWaypoint(Route route, std::size_t index) {
    auto& points = route.waypoints;
    if (points.size() > 1) points.erase(points.begin() + index);
    if (points.size() == 1) return Still{points.front().positionM};
    return route;
}

void moveWall(Scene& scene, int wall, const Vec3& pointM) {
    const int axis = wall / 2;
    const double outward = wall % 2 == 0 ? 1.0 : -1.0;
    Vec3 centreM = scene.roomCentreM();
    double& sideM = scene.room->sizeM[axis];
    const double oppositeM = centreM[axis] - outward * sideM / 2.0;
    sideM = std::clamp(toThreeDecimals(outward * (pointM[axis] - oppositeM)), Room::kMinSideM,
                       Room::kMaxSideM);
    centreM[axis] = oppositeM + outward * sideM / 2.0;
    scene.room->centreM = centreM;
}

void holdRoomInPlace(Scene& edited, const Scene& before) {
    if (!hasShoebox(edited) || !hasShoebox(before) || edited.room->centreM) return;
    if (edited.listenerAt({}) != before.listenerAt({})) edited.room->centreM = before.roomCentreM();
}

GainTable tableOf(const DistanceLaw& law) {
    const DistanceLaw unlimited{law.referenceM, law.exponent};
    GainTable table;
    for (int doublings = 0; doublings <= 5; ++doublings) {
        const double distanceM = std::ldexp(law.referenceM, doublings);
        if (distanceM > Scene::kMaxDistanceM) break;
        table.points.push_back({distanceM, toThreeDecimals(unlimited.gainAt(distanceM))});
    }
    return table;
}

}  // namespace pinna
