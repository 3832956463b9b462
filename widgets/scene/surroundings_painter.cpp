#include "widgets/scene/surroundings_painter.h"

#include <QObject>
#include <QPainter>

#include "widgets/common/text.h"
#include "widgets/common/theme.h"

namespace pinna {
namespace {

using theme::Ink;

/// 1, 2 or 5 times a power of ten, so that lines stand at least 55 pixels apart.
double rulingStepM(double pixelsPerM) {
    const double leastM = 55.0 / pixelsPerM;
    const double decade = std::pow(10.0, std::floor(std::log10(leastM)));
    return decade * (leastM <= 2.0 * decade ? 2.0 : leastM <= 5.0 * decade ? 5.0 : 10.0);
}

QString roomLabel(const Room& room) {
    return QObject::tr("%1 × %2 × %3 m, RT60 %4 s")
        .arg(number(room.sizeM.x, 1), number(room.sizeM.y, 1), number(room.sizeM.z, 1),
             number(room.rt60S, 2));
}

void paintRoom(QPainter& painter, const QRectF& window, const SceneCamera& camera,
               const Scene& scene) {
    const QRectF floor = floorOnScreen(camera, scene) & window.adjusted(-9, -9, 9, 9);
    painter.setRenderHint(QPainter::Antialiasing, false);
    painter.setPen(QPen(theme::colour(Ink::W), 3.0, Qt::SolidLine, Qt::SquareCap, Qt::MiterJoin));
    painter.setBrush(theme::withAlpha(theme::colour(Ink::W), 0.05));
    if (!floor.isEmpty()) painter.drawRect(floor);

    const QRectF box = roomLabelBox(camera, scene, painter.fontMetrics());
    painter.fillRect(box, painter.background());
    painter.setPen(theme::colour(Ink::Faint));
    painter.drawText(box, Qt::AlignCenter, roomLabel(*scene.room));
}

void paintRange(QPainter& painter, const QRectF& window, const SceneCamera& camera,
                const SceneMoment& now) {
    const QPointF centre = camera.toScreen(now.listenerM());
    const double radius = now.scene.distance.rangeM * camera.pixelsPerM;
    const QLineF toView(centre, window.center());
    if (std::abs(toView.length() - radius) > window.width() + window.height()) return;
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(theme::colour(Ink::Warning));
    painter.setBrush(Qt::NoBrush);
    painter.drawEllipse(centre, radius, radius);
    painter.drawText(centre + QLineF::fromPolar(radius + 6.0, 20.0).p2(),
                     QObject::tr("range %1 m").arg(number(now.scene.distance.rangeM, 1)));
}

/// What is heard and has no place.
QString placelessParts(const Scene& scene) {
    QStringList lines;
    if (scene.field) {
        lines << (scene.field->muted ? QObject::tr("Sound field, muted: %1")
                                     : QObject::tr("Sound field: %1"))
                     .arg(toQt(scene.field->file.filename()));
    }
    if (scene.room && scene.room->isMeasured()) {
        lines << QObject::tr("Measured room: %1").arg(toQt(scene.room->response.filename()));
    }
    return lines.join('\n');
}

}  // namespace

void paintRings(QPainter& painter, const QRectF& window, double pixelsPerM, const QPointF& centre) {
    const double awayPx = QLineF(centre, window.center()).length();
    const double halfPx = QLineF(window.topLeft(), window.center()).length();
    const double stepM = rulingStepM(pixelsPerM);
    const double stepPx = stepM * pixelsPerM;

    painter.setRenderHint(QPainter::Antialiasing);
    const long first = std::max(1L, std::lround((awayPx - halfPx) / stepPx));
    for (long ring = first; ring * stepPx < awayPx + halfPx; ++ring) {
        const double radius = ring * stepPx;
        painter.setPen(theme::colour(Ink::Grid));
        painter.drawEllipse(centre, radius, radius);
        painter.setPen(theme::colour(Ink::Faint));
        const QString label = QString("%1 m").arg(ring * stepM);
        const QPointF labelAt = centre + QPointF(radius + 4.0, 14.0);
        if (labelAt.x() + painter.fontMetrics().horizontalAdvance(label) < window.right())
            painter.drawText(labelAt, label);
    }
    for (int angleDeg = 0; angleDeg < 360; angleDeg += 30) {
        const QLineF spoke = QLineF::fromPolar(awayPx + halfPx, angleDeg).translated(centre);
        painter.setPen(theme::withAlpha(theme::colour(Ink::Text), angleDeg % 90 ? 0.05 : 0.14));
        painter.drawLine(spoke);
    }
    painter.setPen(theme::colour(Ink::Faint));
    painter.drawText(QPointF(centre.x() + 6.0, 17.0), QObject::tr("front, +x"));
    painter.drawText(QPointF(8.0, centre.y() - 6.0), QObject::tr("left, +y"));
}

void paintGrid(QPainter& painter, const QRectF& window, const SceneCamera& camera) {
    const double stepM = rulingStepM(camera.pixelsPerM);
    const Vec3 least = camera.toWorld(window.bottomRight()) / stepM;
    const Vec3 most = camera.toWorld(window.topLeft()) / stepM;
    const auto rule = [&](const QLineF& line, const QPointF& labelAt, const char* axis,
                          long index) {
        painter.setPen(theme::withAlpha(theme::colour(Ink::Text), index == 0 ? 0.18 : 0.07));
        painter.drawLine(line);
        painter.setPen(theme::colour(Ink::Faint));
        const QString label = index == 0 ? QString("%1 = 0").arg(axis)
                                         : QString("%1 m").arg(index * stepM).replace("-", "−");
        if (window.adjusted(0, 0, -40, -30).contains(labelAt)) painter.drawText(labelAt, label);
    };
    for (long i = std::lround(least.x); i <= std::lround(most.x); ++i) {
        const double y = camera.toScreen(kFront * (i * stepM)).y();
        if (y > 40.0) rule({window.left(), y, window.right(), y}, {6.0, y - 4.0}, "x", i);
    }
    for (long i = std::lround(least.y); i <= std::lround(most.y); ++i) {
        const double x = camera.toScreen(kLeft * (i * stepM)).x();
        rule({x, window.top(), x, window.bottom()}, {x + 4.0, 17.0}, "y", i);
    }
}

QRectF floorOnScreen(const SceneCamera& camera, const Scene& scene) {
    const Vec3 halfM = scene.room->sizeM / 2.0;
    return {camera.toScreen(scene.roomCentreM() + halfM),
            camera.toScreen(scene.roomCentreM() - halfM)};
}

QRectF roomLabelBox(const SceneCamera& camera, const Scene& scene, const QFontMetrics& metrics) {
    const QSizeF size(metrics.horizontalAdvance(roomLabel(*scene.room)) + 4.0, metrics.height());
    return {floorOnScreen(camera, scene).topLeft() - QPointF(2.0, size.height() + 6.0), size};
}

void paintSurroundings(QPainter& painter, const QRectF& window, const SceneCamera& camera,
                       const SceneMoment& now) {
    if (hasShoebox(now.scene)) paintRoom(painter, window, camera, now.scene);
    if (now.scene.distance.rangeM > 0.0) paintRange(painter, window, camera, now);
    painter.setPen(theme::colour(Ink::Text));
    painter.drawText(window.adjusted(8, 24, -8, 0), Qt::AlignRight, placelessParts(now.scene));
}

}  // namespace pinna
