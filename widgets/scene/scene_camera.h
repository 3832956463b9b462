#pragma once

#include <vector>

#include <QLineF>
#include <QPolygonF>

#include "core/geometry/vec3.h"

namespace pinna {

/// The scene is seen from above: front is up on the screen, and left is left.
inline QPointF onScreen(const Vec3& way) {
    return {-way.y, -way.x};
}

inline bool isNear(const QPointF& a, const QPointF& b, double radiusPx) {
    return QLineF(a, b).length() <= radiusPx;
}

struct SceneCamera {
    Vec3 centreM;
    double pixelsPerM = 70.0;
    QPointF centrePx;

    bool operator==(const SceneCamera&) const = default;

    QPointF toScreen(const Vec3& positionM) const {
        return centrePx + onScreen(positionM - centreM) * pixelsPerM;
    }

    QPolygonF lineOnScreen(const std::vector<Vec3>& pointsM) const {
        QPolygonF line;
        for (const Vec3& pointM : pointsM) line.append(toScreen(pointM));
        return line;
    }

    Vec3 toWorld(const QPointF& pixel, double heightM = 0.0) const {
        const QPointF offset = (centrePx - pixel) / pixelsPerM;
        return {centreM.x + offset.y(), centreM.y + offset.x(), heightM};
    }
};

}  // namespace pinna
