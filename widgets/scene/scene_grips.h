#pragma once

#include <QFontMetrics>

#include "widgets/scene/path_editor.h"

namespace pinna {

/// Something in the scene that the pointer can take hold of.
struct Grip {
    /// What moving the pointer to a pixel does, while a button is held.
    using Drag = std::function<void(const QPointF& pixel, Qt::KeyboardModifiers modifiers)>;

    Drag drag;  ///< Null over empty space.
    QString hint;
    Qt::CursorShape cursor = Qt::OpenHandCursor;
    std::optional<SourceId> source;  ///< To be selected on taking hold.
};

/// Finds what lies under the pointer, and what dragging it does to the scene.
class SceneGrips {
public:
    SceneGrips(SceneDocument& document, const SceneCamera& camera, PathEditor& paths)
        : document_(document), camera_(camera), paths_(paths) {}

    /// Null while the head cannot be turned.
    std::function<void(double yawRad)> turnHead;

    Grip at(const QPointF& pixel, const QFontMetrics& metrics) const;
    /// Null if there is none.
    const Source* sourceAt(const QPointF& pixel) const;
    bool isOnHead(const QPointF& pixel) const;

private:
    Grip::Drag dragPoint(const QPointF& pixel, const Vec3& startM,
                         std::function<void(const Vec3&)> move) const;
    Grip waypointAt(const QPointF& pixel) const;
    Grip facingAt(const QPointF& pixel) const;
    Grip moverAt(const QPointF& pixel) const;
    Grip headingAt(const QPointF& pixel) const;
    Grip wallsAt(const QPointF& pixel) const;
    Grip roomAt(const QPointF& pixel, const QFontMetrics& metrics) const;
    Grip rangeAt(const QPointF& pixel) const;

    SceneDocument& document_;
    const SceneCamera& camera_;
    PathEditor& paths_;
};

}  // namespace pinna
