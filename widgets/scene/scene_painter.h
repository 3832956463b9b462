#pragma once

#include "core/geometry/rotation.h"
#include "widgets/scene/scene_camera.h"
#include "widgets/scene/scene_document.h"

class QPainter;

namespace pinna {

inline constexpr double kSourceRadiusPx = 9.0;
inline constexpr double kHeadRadiusPx = 17.0;

/// The knob before the nose, by which the head is turned.
QPointF headKnobAt(const SceneCamera& camera, const Scene& scene, const Rotation& worldFromHead);

/// Rings in metres around the listener, who is at `centre`.
void paintRings(QPainter& painter, const QRectF& window, double pixelsPerM, const QPointF& centre);

/// Paths, listener and sources.
void paintScene(QPainter& painter, const SceneCamera& camera, const SceneDocument& document,
                const Rotation& worldFromHead, bool headHasKnob);

}  // namespace pinna
