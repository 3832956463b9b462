#include "widgets/scene/path_editor.h"

#include <algorithm>

#include "core/scene/editing.h"

namespace pinna {
namespace {

constexpr double kPathReachPx = 6.0;

double heightOfM(SourceId mover, const SceneMoment& now) {
    const Source* source = now.scene.find(mover);
    return (source ? now.positionM(*source) : now.listenerM()).z;
}

}  // namespace

std::vector<PathEditor::Spot> PathEditor::points() const {
    std::vector<Spot> spots;
    const auto add = [&](SourceId mover, const Motion& motion) {
        const MotionFrame frame = document_.now().frameOf(mover);
        const auto* route = std::get_if<Route>(&motion);
        for (std::size_t i = 0; route && i < route->waypoints.size(); ++i) {
            spots.push_back({mover, i, 0.0, frame.toWorld(route->waypoints[i].positionM)});
        }
    };
    if (const Source* source = document_.selected()) add(source->id, source->motion);
    add(kListenerId, document_.scene().listener);
    return spots;
}

std::optional<PathEditor::Spot> PathEditor::pointAt(const QPointF& pixel) const {
    for (const Spot& point : points()) {
        if (isNear(camera_.toScreen(point.positionM), pixel, kPathReachPx)) return point;
    }
    return std::nullopt;
}

std::optional<PathEditor::Spot> PathEditor::legAt(const QPointF& pixel) const {
    const std::vector<Spot> spots = points();
    for (std::size_t i = 1; i < spots.size(); ++i) {
        Spot spot = spots[i - 1];
        const Vec3 legM = spots[i].positionM - spot.positionM;
        const QPointF leg = onScreen(legM) * camera_.pixelsPerM;
        if (spots[i].mover != spot.mover || leg.isNull()) continue;
        const double along = QPointF::dotProduct(pixel - camera_.toScreen(spot.positionM), leg);
        spot.share = std::clamp(along / QPointF::dotProduct(leg, leg), 0.0, 1.0);
        spot.positionM += legM * spot.share;
        if (isNear(camera_.toScreen(spot.positionM), pixel, kPathReachPx)) return spot;
    }
    return std::nullopt;
}

/// The spot may be gone: keys still undo and delete while a button is held.
void PathEditor::editRoute(const Spot& spot, const QString& what,
                           const std::function<Motion(Route)>& change) {
    document_.editMotion(spot.mover, what, [&](Motion& motion) {
        const auto* route = std::get_if<Route>(&motion);
        if (route && spot.index < route->waypoints.size()) motion = change(*route);
    });
}

void PathEditor::move(const Spot& point, const Vec3& positionM) {
    const Vec3 inFrameM = tidiedM(document_.now().frameOf(point.mover).fromWorld(positionM));
    editRoute(point, QObject::tr("Move waypoint"), [&](Route route) {
        moveWaypoint(route, point.index, inFrameM);
        return route;
    });
}

void PathEditor::remove(const Spot& point) {
    document_.endGesture();
    editRoute(point, QObject::tr("Delete waypoint"),
              [&](Route route) { return withoutWaypoint(std::move(route), point.index); });
}

void PathEditor::insert(const Spot& leg) {
    document_.endGesture();
    editRoute(leg, QObject::tr("Insert waypoint"), [&](Route route) {
        splitLeg(route, leg.index, leg.share);
        return route;
    });
}

void PathEditor::append(SourceId mover, const QPointF& pixel) {
    const SceneMoment now = document_.now();
    const Vec3 positionM = camera_.toWorld(pixel, heightOfM(mover, now));
    const Vec3 inFrameM = tidiedM(now.frameOf(mover).fromWorld(positionM));
    document_.endGesture();
    document_.editMotion(mover, QObject::tr("Add waypoint"),
                         [&](Motion& motion) { motion = extendedTo(motion, inFrameM, now.time); });
}

void PathEditor::startSketch(SourceId mover) {
    sketchFor_ = mover;
    sketchM_.clear();
}

void PathEditor::sketchTo(const QPointF& pixel, double spacingPx) {
    if (!sketchM_.empty() && isNear(camera_.toScreen(sketchM_.back()), pixel, spacingPx)) return;
    const double heightM =
        sketchM_.empty() ? heightOfM(*sketchFor_, document_.now()) : sketchM_[0].z;
    const bool closes =
        sketchM_.size() > 1 && isNear(camera_.toScreen(sketchM_[0]), pixel, 2.0 * kPathReachPx);
    sketchM_.push_back(closes ? sketchM_[0] : camera_.toWorld(pixel, heightM));
}

void PathEditor::finishSketch() {
    const SourceId mover = *sketchFor_;
    std::vector<Vec3> pointsM = sketchM_;
    dropSketch();
    if (pointsM.size() < 2) return;
    const MotionFrame frame = document_.now().frameOf(mover);
    for (Vec3& pointM : pointsM) pointM = tidiedM(frame.fromWorld(pointM));
    document_.endGesture();
    document_.editMotion(mover, QObject::tr("Draw path"),
                         [&](Motion& motion) { motion = routeThrough(pointsM, document_.time()); });
}

void PathEditor::dropSketch() {
    sketchFor_.reset();
    sketchM_.clear();
}

}  // namespace pinna
