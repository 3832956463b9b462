#pragma once

#include <QPointF>

#include "core/geometry/vec3.h"

namespace pinna {

/// The scene from above: front is up on the screen, and left is left.
struct SceneCamera {
    Vec3 centreM;
    double pixelsPerM = 70.0;
    QPointF centrePx;

    QPointF toScreen(const Vec3& positionM) const {
        const Vec3 offset = (positionM - centreM) * pixelsPerM;
        return centrePx - QPointF(offset.y, offset.x);
    }

    Vec3 toWorld(const QPointF& pixel, double heightM = 0.0) const {
        const QPointF offset = (centrePx - pixel) / pixelsPerM;
        return {centreM.x + offset.y(), centreM.y + offset.x(), heightM};
    }
};

}  // namespace pinna
