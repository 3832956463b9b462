#pragma once

#include "widgets/scene/scene_camera.h"
#include "widgets/scene/scene_document.h"

class QColor;
class QPainter;

namespace pinna {

inline constexpr double kSourceRadiusPx = 9.0;
inline constexpr double kHeadRadiusPx = 17.0;

/// The knob before the nose, by which the head is turned.
QPointF headKnobAt(const SceneCamera& camera, const SceneMoment& now);
/// The knob before a lobe, by which its source is turned.
QPointF facingKnobAt(const SceneCamera& camera, const SceneMoment& now, const Source& source);

void paintTrace(QPainter& painter, const QPolygonF& line, bool hasWaypoints, const QColor& colour,
                bool editable);

/// Paths, reflections, listener and sources.
void paintScene(QPainter& painter, const SceneCamera& camera, const SceneDocument& document,
                bool headHasKnob);

}  // namespace pinna
