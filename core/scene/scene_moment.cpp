#include "core/scene/scene_moment.h"

#include <algorithm>
#include <utility>

#include "core/geometry/direction.h"

namespace pinna {

const Motion* motionOf(const Scene& scene, SourceId mover) {
    if (mover == kListenerId) return &scene.listener;
    const Source* source = scene.find(mover);
    return source ? &source->motion : nullptr;
}

Motion* motionOf(Scene& scene, SourceId mover) {
    return const_cast<Motion*>(motionOf(std::as_const(scene), mover));
}

MotionFrame SceneMoment::frameOf(const Source& source) const {
    return source.headLocked ? headFrame() : MotionFrame{};
}

MotionFrame SceneMoment::frameOf(SourceId mover) const {
    const Source* source = scene.find(mover);
    return source ? frameOf(*source) : MotionFrame{};
}

Vec3 SceneMoment::positionM(const Source& source) const {
    return frameOf(source).toWorld(positionAt(source.motion, time));
}

Vec3 SceneMoment::facing(const Source& source) const {
    return frameOf(source).worldFromFrame * source.directivity.facing();
}

std::vector<Vec3> SceneMoment::traceM(const Source& source) const {
    const MotionFrame frame = frameOf(source);
    std::vector<Vec3> points = traceOf(source.motion);
    for (Vec3& point : points) point = frame.toWorld(point);
    return points;
}

Vec3 SceneMoment::toListenerM(const Source& source) const {
    return frameOf(source).fromWorld(listenerM()) - positionAt(source.motion, time);
}

double SceneMoment::directGain(const Source& source) const {
    const Vec3 wayM = toListenerM(source);
    return gainFromDb(source.gainDb) * source.directivity.gainToward(wayM) *
           scene.distance.gainAt(norm(wayM));
}

std::vector<Vec3> SceneMoment::lobe(const Source& source) const {
    const GainTable& table = source.directivity.byAngleRad;
    double highest = 1.0;
    for (const GainTable::Point& point : table.points) highest = std::max(highest, point.gain);
    const Vec3 axis = facing(source);
    std::vector<Vec3> points;
    for (int angleDeg = 0; angleDeg <= 360; angleDeg += 3) {
        const Vec3 way = direction(azimuthOf(axis) + radians(angleDeg), 0.0);
        points.push_back(way * (table.gainAt(angleBetween(axis, way)) / highest));
    }
    return points;
}

std::vector<Vec3> SceneMoment::bouncesM(const Source& source) const {
    if (!hasShoebox(scene) || !scene.room->earlyReflections) return {};
    const Room& room = *scene.room;
    const Vec3 centreM = scene.roomCentreM();
    const Vec3 fromM = positionM(source) - centreM;
    const Vec3 toM = listenerM() - centreM;
    if (room.distanceOutsideM(fromM) > 0.0 || room.distanceOutsideM(toM) > 0.0) return {};

    std::vector<Vec3> points;
    for (int wall = 0; wall < Room::kWalls; ++wall) {
        const int axis = wall / 2;
        const Vec3 imageM = room.mirrored(fromM, wall);
        const double wallM = (fromM[axis] + imageM[axis]) / 2.0;
        const double spanM = imageM[axis] - toM[axis];  // 0 if both lie in the wall.
        const double share = spanM == 0.0 ? 0.5 : (wallM - toM[axis]) / spanM;
        points.push_back(centreM + toM + (imageM - toM) * share);
    }
    return points;
}

}  // namespace pinna
