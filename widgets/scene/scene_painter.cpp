#include "widgets/scene/scene_painter.h"

#include <QPainter>
#include <QPainterPath>

#include "core/geometry/direction.h"
#include "widgets/common/text.h"
#include "widgets/common/theme.h"

namespace pinna {
namespace {

using theme::Ink;

constexpr double kKnobReachPx = 48.0;

/// 1, 2 or 5 times a power of ten, so that the rings stand at least 55 pixels apart.
double ringStepM(double pixelsPerM) {
    const double leastM = 55.0 / pixelsPerM;
    const double decade = std::pow(10.0, std::floor(std::log10(leastM)));
    return decade * (leastM <= 2.0 * decade ? 2.0 : leastM <= 5.0 * decade ? 5.0 : 10.0);
}

void paintHead(QPainter& painter, const QPointF& centre, double yawRad, bool hasKnob) {
    painter.save();
    painter.translate(centre);
    painter.rotate(-degrees(yawRad));

    QRadialGradient gaze({0.0, 0.0}, 120.0);
    gaze.setColorAt(0.0, theme::withAlpha(theme::colour(Ink::Accent), 0.3));
    gaze.setColorAt(1.0, theme::withAlpha(theme::colour(Ink::Accent), 0.0));
    painter.setPen(Qt::NoPen);
    painter.setBrush(gaze);
    painter.drawPie(QRectF(-120, -120, 240, 240), 68 * 16, 44 * 16);
    if (hasKnob) {
        painter.setPen(QPen(theme::colour(Ink::Accent), 1.5));
        painter.setBrush(painter.background());
        painter.drawLine(QPointF(0.0, 0.0), QPointF(0.0, -kKnobReachPx));
        painter.drawEllipse(QPointF(0.0, -kKnobReachPx), 5.0, 5.0);
    }

    painter.setPen(Qt::NoPen);
    for (const double side : {-1.0, 1.0}) {
        painter.setBrush(theme::colour(side < 0.0 ? Ink::LeftEar : Ink::RightEar));
        painter.drawEllipse(QPointF(side * 15.5, 1.0), 5.0, 8.0);
    }
    QPainterPath skull;
    skull.addEllipse({0.0, 0.0}, 14.5, kHeadRadiusPx);
    QPainterPath nose;
    nose.addPolygon(QPolygonF({{-5.0, -14.0}, {0.0, -24.0}, {5.0, -14.0}, {-5.0, -14.0}}));
    painter.setPen(QPen(QColor(0x5B6470), 1.3, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.setBrush(QColor(0xC9CED6));
    painter.drawPath(skull.united(nose));
    painter.restore();
}

void paintTrace(QPainter& painter, const SceneCamera& camera, const Motion& motion,
                const QColor& colour, bool selected) {
    QPolygonF line;
    for (const Vec3& point : traceOf(motion)) line.append(camera.toScreen(point));
    painter.setPen(QPen(theme::withAlpha(colour, selected ? 0.9 : 0.5), 1.0, Qt::DashLine));
    painter.drawPolyline(line);
    if (!std::holds_alternative<Route>(motion)) return;
    painter.setPen(theme::withAlpha(colour, selected ? 1.0 : 0.6));
    painter.setBrush(painter.background());
    const double half = selected ? 4.0 : 2.5;
    for (const QPointF& point : line) {
        painter.drawRect(QRectF(point.x() - half, point.y() - half, 2 * half, 2 * half));
    }
}

void paintSource(QPainter& painter, const QPointF& at, const QColor& colour, bool audible,
                 bool selected) {
    if (selected) {
        painter.setPen(QPen(colour, 1.2));
        painter.setBrush(theme::withAlpha(colour, 0.18));
        painter.drawEllipse(at, kSourceRadiusPx + 6.0, kSourceRadiusPx + 6.0);
    }
    painter.setPen(QPen(audible ? painter.background().color() : colour, 1.5));
    painter.setBrush(audible ? QBrush(colour) : painter.background());
    painter.drawEllipse(at, kSourceRadiusPx, kSourceRadiusPx);
}

void paintLabel(QPainter& painter, const QPointF& at, const Source& source, double heightM,
                bool audible) {
    const QRectF box(at.x() - 80.0, at.y() + kSourceRadiusPx + 8.0, 160.0, 60.0);
    const QFontMetrics metrics = painter.fontMetrics();
    const QString name = metrics.elidedText(toQt(source.name), Qt::ElideRight, 160);
    painter.fillRect(painter.boundingRect(box, Qt::AlignHCenter, name).adjusted(-2, 0, 2, 0),
                     theme::withAlpha(painter.background().color(), 0.85));
    painter.setPen(theme::colour(audible ? Ink::Text : Ink::Faint));
    painter.drawText(box, Qt::AlignHCenter, name);
    if (std::abs(heightM) < 0.05) return;
    painter.setPen(theme::colour(Ink::Faint));
    painter.drawText(box.translated(0.0, metrics.height()), Qt::AlignHCenter,
                     (heightM > 0.0 ? QObject::tr("%1 m above") : QObject::tr("%1 m below"))
                         .arg(number(std::abs(heightM), 1)));
}

}  // namespace

void paintRings(QPainter& painter, const QRectF& window, double pixelsPerM, const QPointF& centre) {
    const double awayPx = QLineF(centre, window.center()).length();
    const double halfPx = QLineF(window.topLeft(), window.center()).length();
    const double stepM = ringStepM(pixelsPerM);
    const double stepPx = stepM * pixelsPerM;

    painter.setRenderHint(QPainter::Antialiasing);
    const long first = std::max(1L, std::lround((awayPx - halfPx) / stepPx));
    for (long ring = first; ring * stepPx < awayPx + halfPx; ++ring) {
        const double radius = ring * stepPx;
        painter.setPen(theme::colour(Ink::Grid));
        painter.drawEllipse(centre, radius, radius);
        painter.setPen(theme::colour(Ink::Faint));
        painter.drawText(centre + QPointF(radius + 4.0, 14.0), QString("%1 m").arg(ring * stepM));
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

QPointF headKnobAt(const SceneCamera& camera, const Scene& scene, const Rotation& worldFromHead) {
    const Vec3 ahead = direction(worldFromHead.angles().yawRad, 0.0);
    return camera.toScreen(scene.listenerAt({}) + ahead * (kKnobReachPx / camera.pixelsPerM));
}

void paintScene(QPainter& painter, const SceneCamera& camera, const SceneDocument& document,
                const Rotation& worldFromHead, bool headHasKnob) {
    constexpr std::size_t kMostLabels = 40;
    const Scene& scene = document.scene();
    const bool crowded = scene.sources.size() > kMostLabels;
    painter.setRenderHint(QPainter::Antialiasing);

    for (int i = 0; i < std::ssize(scene.sources); ++i) {
        const bool selected = &scene.sources[i] == document.selected();
        if (crowded && !selected) continue;
        paintTrace(painter, camera, scene.sources[i].motion, theme::categoryColour(i), selected);
    }
    paintHead(painter, camera.toScreen(scene.listenerAt({})), worldFromHead.angles().yawRad,
              headHasKnob);

    const bool hasSolo = scene.hasSolo();
    for (int i = 0; i < std::ssize(scene.sources); ++i) {
        const Source& source = scene.sources[i];
        const Vec3 positionM = positionAt(source.motion, document.time());
        const QPointF at = camera.toScreen(positionM);
        const bool selected = &source == document.selected();
        const bool audible = source.isAudible(hasSolo);
        paintSource(painter, at, theme::categoryColour(i), audible, selected);
        if (crowded && !selected) continue;
        paintLabel(painter, at, source, positionM.z - scene.listenerAt({}).z, audible);
    }
}

}  // namespace pinna
