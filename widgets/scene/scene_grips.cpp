#include "widgets/scene/scene_grips.h"

#include <algorithm>
#include <utility>

#include "core/geometry/direction.h"
#include "core/scene/editing.h"
#include "widgets/scene/scene_painter.h"
#include "widgets/scene/surroundings_painter.h"

namespace pinna {
namespace {

constexpr double kLineReachPx = 5.0;
constexpr double kKnobGripPx = 10.0;

Qt::CursorShape cursorForWalls(const std::vector<int>& walls) {
    if (walls.size() == 1) return walls[0] < 2 ? Qt::SizeVerCursor : Qt::SizeHorCursor;
    return walls[0] % 2 == walls[1] % 2 ? Qt::SizeFDiagCursor : Qt::SizeBDiagCursor;
}

}  // namespace

/// Small things come first, as they would be out of reach under large ones.
Grip SceneGrips::at(const QPointF& pixel, const QFontMetrics& metrics) const {
    for (const Grip& grip : {waypointAt(pixel), facingAt(pixel), moverAt(pixel), headingAt(pixel),
                             wallsAt(pixel), roomAt(pixel, metrics), rangeAt(pixel)}) {
        if (grip.drag) return grip;
    }
    return {nullptr, paths_.legAt(pixel) ? QObject::tr("Double-click to insert a point") : "",
            Qt::ArrowCursor};
}

const Source* SceneGrips::sourceAt(const QPointF& pixel) const {
    const SceneMoment now = document_.now();
    const Source* found = nullptr;
    for (const Source& source : now.scene.sources) {
        if (!isNear(camera_.toScreen(now.positionM(source)), pixel, kSourceRadiusPx + 5.0))
            continue;
        if (&source == document_.selected()) return &source;
        found = &source;
    }
    return found;
}

bool SceneGrips::isOnHead(const QPointF& pixel) const {
    return isNear(camera_.toScreen(document_.now().listenerM()), pixel, kHeadRadiusPx + 3.0);
}

Grip::Drag SceneGrips::dragPoint(const QPointF& pixel, const Vec3& startM,
                                 std::function<void(const Vec3&)> move) const {
    return [this, last = pixel, atM = startM, move = std::move(move)](
               const QPointF& now, Qt::KeyboardModifiers modifiers) mutable {
        const Vec3 stepM = camera_.toWorld(now) - camera_.toWorld(std::exchange(last, now));
        atM += modifiers & Qt::ShiftModifier ? kUp * stepM.x : stepM;
        move(atM);
    };
}

Grip SceneGrips::waypointAt(const QPointF& pixel) const {
    const auto point = paths_.pointAt(pixel);
    if (!point) return {};
    return {dragPoint(pixel, point->positionM,
                      [=, this](const Vec3& toM) { paths_.move(*point, toM); }),
            QObject::tr("Drag the point, with Shift for height  ·  Double-click to delete it")};
}

Grip SceneGrips::facingAt(const QPointF& pixel) const {
    const Source* selected = document_.selected();
    if (!selected || selected->directivity.byAngleRad.empty() ||
        !isNear(facingKnobAt(camera_, document_.now(), *selected), pixel, kKnobGripPx)) {
        return {};
    }
    const auto drag = [this, id = selected->id, last = pixel](
                          const QPointF& to, Qt::KeyboardModifiers modifiers) mutable {
        const double risePx = std::exchange(last, to).y() - to.y();
        const SceneMoment now = document_.now();
        document_.editSource(id, QObject::tr("Turn source"), [&](Source& source) {
            const Vec3 before = now.facing(source);
            const double tiltRad =
                std::clamp(elevationOf(before) + radians(risePx), -kPi / 2, kPi / 2);
            const Vec3 facing =
                modifiers & Qt::ShiftModifier
                    ? direction(azimuthOf(before), tiltRad)
                    : direction(azimuthOf(camera_.toWorld(to) - now.positionM(source)),
                                elevationOf(before));
            setFacing(source.directivity, now.frameOf(source).worldFromFrame.inverse() * facing);
        });
    };
    return {drag, QObject::tr("Drag to turn the source, with Shift to tilt it")};
}

Grip SceneGrips::moverAt(const QPointF& pixel) const {
    const Source* source = sourceAt(pixel);
    if (!source && !isOnHead(pixel)) return {};
    const SceneMoment now = document_.now();
    const SourceId mover = source ? source->id : kListenerId;
    return {dragPoint(pixel, source ? now.positionM(*source) : now.listenerM(),
                      [=, this](const Vec3& toM) { document_.move(mover, toM); }),
            QObject::tr("Drag to move, with Shift for height  ·  Right-click to draw a path"),
            Qt::OpenHandCursor, source ? std::optional(mover) : std::nullopt};
}

Grip SceneGrips::headingAt(const QPointF& pixel) const {
    if (!turnHead || !isNear(headKnobAt(camera_, document_.now()), pixel, kKnobGripPx)) return {};
    const auto bearing = [this](const QPointF& at) {
        return azimuthOf(camera_.toWorld(at) - document_.now().listenerM());
    };
    return {[bearing, turn = turnHead, last = bearing(pixel)](const QPointF& now,
                                                              Qt::KeyboardModifiers) mutable {
                const double before = std::exchange(last, bearing(now));
                turn(wrapped(last - before));
            },
            QObject::tr("Drag to turn the simulated head")};
}

/// In a corner there are two.
Grip SceneGrips::wallsAt(const QPointF& pixel) const {
    if (!hasShoebox(document_.scene())) return {};
    const QRectF floor = floorOnScreen(camera_, document_.scene());
    if (!floor.adjusted(-kLineReachPx, -kLineReachPx, kLineReachPx, kLineReachPx).contains(pixel)) {
        return {};
    }
    std::vector<int> walls;
    QPointF onWall = pixel;
    const auto reach = [&](int wall, double wallPx, double& pointerPx) {
        if (std::abs(wallPx - pointerPx) > kLineReachPx) return false;
        walls.push_back(wall);
        pointerPx = wallPx;
        return true;
    };
    if (!reach(0, floor.top(), onWall.ry())) reach(1, floor.bottom(), onWall.ry());
    if (!reach(2, floor.left(), onWall.rx())) reach(3, floor.right(), onWall.rx());
    if (walls.empty()) return {};

    const auto move = [=, this](const Vec3& toM) {
        document_.edit(QObject::tr("Move wall"), [&](Scene& scene) {
            if (!scene.room) return;
            for (const int wall : walls) moveWall(scene, wall, toM);
        });
    };
    return {dragPoint(pixel, camera_.toWorld(onWall), move), QObject::tr("Drag to move the wall"),
            cursorForWalls(walls)};
}

Grip SceneGrips::roomAt(const QPointF& pixel, const QFontMetrics& metrics) const {
    const Scene& shown = document_.scene();
    if (!hasShoebox(shown) || !roomLabelBox(camera_, shown, metrics).contains(pixel)) return {};
    const auto move = [this](const Vec3& toM) {
        document_.edit(QObject::tr("Move room"), [&](Scene& scene) {
            if (scene.room) scene.room->centreM = tidiedM(toM);
        });
    };
    return {dragPoint(pixel, shown.roomCentreM(), move),
            QObject::tr("Drag to move the room, with Shift for height")};
}

Grip SceneGrips::rangeAt(const QPointF& pixel) const {
    const auto distanceM = [this](const QPointF& at) {
        const Vec3 listenerM = document_.now().listenerM();
        return norm(camera_.toWorld(at, listenerM.z) - listenerM);
    };
    const double rangeM = document_.scene().distance.rangeM;
    if (rangeM == 0.0 || std::abs(distanceM(pixel) - rangeM) * camera_.pixelsPerM > kLineReachPx) {
        return {};
    }
    return {[=, this](const QPointF& now, Qt::KeyboardModifiers) {
                document_.edit(QObject::tr("Range"), [&](Scene& scene) {
                    scene.distance.rangeM = std::clamp(std::round(distanceM(now) * 10.0) / 10.0,
                                                       0.1, Scene::kMaxDistanceM);
                });
            },
            QObject::tr("Drag to set the range, beyond which sources are silent")};
}

}  // namespace pinna
