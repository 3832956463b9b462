#pragma once

#include "core/scene/scene_moment.h"

/// The geometry behind the editor's gestures.
namespace pinna {

/// To the millimetre, and well within the limits of a scene.
Vec3 tidiedM(Vec3 positionM);

/// Changes the frame of a source, which stays where it is and faces as it does at that moment.
void setHeadLocked(Source& source, bool locked, const SceneMoment& moment);
void setFacing(Directivity& directivity, const Vec3& facing);

/// A motion of the kind with that index in `Motion`. It is at `positionM` at that time, and
/// goes round or past `pivotM`.
Motion motionOfKind(std::size_t kind, const Vec3& positionM, const Vec3& pivotM,
                    const SceneTime& time);

/// At even speed, in the scene's duration. Without one nothing repeats, so the route starts now.
Route routeThrough(const std::vector<Vec3>& pointsM, const SceneTime& time);
/// Goes on to `positionM` at its mean speed, and hurries as a whole to end within the duration.
/// Any other motion becomes a route from where it is.
Route extendedTo(const Motion& motion, const Vec3& positionM, const SceneTime& time);
/// Adds a point that share of the way to the one after `index`, which changes nothing of the
/// motion.
void splitLeg(Route& route, std::size_t index, double share);
/// A route that ends where it starts goes on doing so.
void moveWaypoint(Route& route, std::size_t index, const Vec3& positionM);
/// A single point that remains stands still.
Motion withoutWaypoint(Route route, std::size_t index);

/// Moves a wall to where `pointM` is, as far as the limits allow. The opposite one stays.
void moveWall(Scene& scene, int wall, const Vec3& pointM);
/// A room without a centre would go with the listener's start: this holds it where it was.
void holdRoomInPlace(Scene& edited, const Scene& before);

/// Points at each doubling of the distance, to start a table from.
GainTable tableOf(const DistanceLaw& law);

}  // namespace pinna
