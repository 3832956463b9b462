#pragma once

#include "widgets/scene/scene_camera.h"
#include "widgets/scene/scene_document.h"

namespace pinna {

/// Edits by the pixel the paths of the selected source and of the listener, and draws new ones.
class PathEditor {
public:
    /// A waypoint, or a place that share of the way to the next.
    struct Spot {
        SourceId mover = kListenerId;
        std::size_t index = 0;
        double share = 0.0;
        Vec3 positionM;
    };

    PathEditor(SceneDocument& document, const SceneCamera& camera)
        : document_(document), camera_(camera) {}

    std::optional<Spot> pointAt(const QPointF& pixel) const;
    std::optional<Spot> legAt(const QPointF& pixel) const;

    void move(const Spot& point, const Vec3& positionM);
    void remove(const Spot& point);
    void insert(const Spot& leg);
    void append(SourceId mover, const QPointF& pixel);

    // A sketch changes the scene only when it is finished.
    void startSketch(SourceId mover);
    bool isSketching() const { return sketchFor_.has_value(); }
    /// Does nothing within `spacingPx` of the last point. Near the first, it closes the path.
    void sketchTo(const QPointF& pixel, double spacingPx);
    const std::vector<Vec3>& sketchM() const { return sketchM_; }
    void finishSketch();
    void dropSketch();

private:
    /// All waypoints that can be edited now, path after path.
    std::vector<Spot> points() const;
    void editRoute(const Spot& spot, const QString& what,
                   const std::function<Motion(Route)>& change);

    SceneDocument& document_;
    const SceneCamera& camera_;
    std::optional<SourceId> sketchFor_;
    std::vector<Vec3> sketchM_;
};

}  // namespace pinna
