#pragma once

#include <QRectF>

#include "core/scene/scene_moment.h"
#include "widgets/scene/scene_camera.h"

class QFontMetrics;
class QPainter;

namespace pinna {

/// The first walls of a `Room`: those that are seen from above.
inline constexpr int kSideWalls = 4;

/// Rings in metres around the listener, who is at `centre`.
void paintRings(QPainter& painter, const QRectF& window, double pixelsPerM, const QPointF& centre);
/// Squares in metres, which stay put while the listener moves.
void paintGrid(QPainter& painter, const QRectF& window, const SceneCamera& camera);

// For these there must be a room.
QRectF floorOnScreen(const SceneCamera& camera, const Scene& scene);
QRectF roomLabelBox(const SceneCamera& camera, const Scene& scene, const QFontMetrics& metrics);

/// The walls, the range of hearing, and the names of what has no place.
void paintSurroundings(QPainter& painter, const QRectF& window, const SceneCamera& camera,
                       const SceneMoment& now);

}  // namespace pinna
