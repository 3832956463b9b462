#include "widgets/scene/scene_painter.h"

#include <QPainter>
#include <QPainterPath>

#include "core/geometry/direction.h"
#include "widgets/common/text.h"
#include "widgets/common/theme.h"
#include "widgets/scene/surroundings_painter.h"

namespace pinna {
namespace {

using theme::Ink;

constexpr double kKnobReachPx = 48.0;
constexpr double kLobeReachPx = 50.0;
constexpr double kFacingReachPx = 64.0;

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

void paintLobe(QPainter& painter, const SceneCamera& camera, const SceneMoment& now,
               const Source& source, const QColor& colour, bool selected) {
    const QPointF at = camera.toScreen(now.positionM(source));
    QPolygonF outline;
    for (const Vec3& way : now.lobe(source)) outline.append(at + onScreen(way) * kLobeReachPx);
    painter.setPen(theme::withAlpha(colour, selected ? 0.9 : 0.45));
    painter.setBrush(theme::withAlpha(colour, selected ? 0.2 : 0.1));
    painter.drawPolygon(outline);
    if (!selected) return;
    const QPointF knob = facingKnobAt(camera, now, source);
    painter.setPen(QPen(colour, 1.5));
    painter.setBrush(painter.background());
    painter.drawLine(at, knob);
    painter.drawEllipse(knob, 5.0, 5.0);
}

/// From above, the ways by floor and ceiling look like the direct one.
void paintReflections(QPainter& painter, const SceneCamera& camera, const SceneMoment& now,
                      const Source& source, const QColor& colour) {
    const std::vector<Vec3> bouncesM = now.bouncesM(source);
    if (bouncesM.empty()) return;
    const QPointF from = camera.toScreen(now.positionM(source));
    const QPointF to = camera.toScreen(now.listenerM());
    painter.setPen(theme::withAlpha(colour, 0.8));
    painter.drawLine(from, to);
    painter.setPen(theme::withAlpha(colour, 0.4));
    painter.setBrush(colour);
    for (int wall = 0; wall < kSideWalls; ++wall) {
        const QPointF bounce = camera.toScreen(bouncesM[wall]);
        painter.drawPolyline(QPolygonF({from, bounce, to}));
        painter.drawEllipse(bounce, 2.5, 2.5);
    }
}

/// What cannot be seen of a source from above.
QString remarksOn(const Source& source, double heightM) {
    QStringList remarks;
    if (source.transport == Transport::Paused) remarks << QObject::tr("paused");
    if (source.transport == Transport::Stopped) remarks << QObject::tr("stopped");
    if (source.headLocked) remarks << QObject::tr("head-locked");
    if (std::abs(heightM) >= 0.05) {
        remarks << (heightM > 0.0 ? QObject::tr("%1 m above") : QObject::tr("%1 m below"))
                       .arg(number(std::abs(heightM), 1));
    }
    return remarks.join(", ");
}

/// Writes the names of sources under their dots, or over them where the lobe is. Sources in one
/// place, such as a centre loudspeaker and the LFE, get lines of their own.
class LabelPainter {
public:
    LabelPainter(QPainter& painter, const SceneMoment& now) : painter_(painter), now_(now) {}

    void paint(const QPointF& at, const Source& source, bool audible) {
        const QFontMetrics metrics = painter_.fontMetrics();
        const QString remarks = remarksOn(source, (now_.positionM(source) - now_.listenerM()).z);
        const double heightPx = metrics.height() * (remarks.isEmpty() ? 1 : 2);
        const bool over = !source.directivity.byAngleRad.empty() && now_.facing(source).x < -0.01;
        double gapPx = kSourceRadiusPx + 8.0;
        for (const auto& [dot, takenPx] : taken_) gapPx += isNear(dot, at, 4.0) ? takenPx : 0.0;
        taken_.emplace_back(at, heightPx);

        const QRectF box(at.x() - 130.0, at.y() + (over ? -gapPx - heightPx : gapPx), 260.0,
                         heightPx);
        const QString name = metrics.elidedText(toQt(source.name), Qt::ElideRight, 160);
        painter_.fillRect(painter_.boundingRect(box, Qt::AlignHCenter, name).adjusted(-2, 0, 2, 0),
                          theme::withAlpha(painter_.background().color(), 0.7));
        painter_.setPen(theme::colour(audible ? Ink::Text : Ink::Faint));
        painter_.drawText(box, Qt::AlignHCenter, name);
        painter_.setPen(theme::colour(Ink::Faint));
        painter_.drawText(box, Qt::AlignHCenter | Qt::AlignBottom, remarks);
    }

private:
    QPainter& painter_;
    const SceneMoment& now_;
    std::vector<std::pair<QPointF, double>> taken_;
};

/// What lies under the dot of a source: its path, its reflections and its lobe.
void paintAround(QPainter& painter, const SceneCamera& camera, const SceneMoment& now,
                 const Source& source, const QColor& colour, bool selected) {
    if (selected) paintReflections(painter, camera, now, source, colour);
    paintTrace(painter, camera.lineOnScreen(now.traceM(source)),
               std::holds_alternative<Route>(source.motion), colour, selected);
    if (!source.directivity.byAngleRad.empty()) {
        paintLobe(painter, camera, now, source, colour, selected);
    }
}

}  // namespace

QPointF headKnobAt(const SceneCamera& camera, const SceneMoment& now) {
    const Vec3 ahead = direction(now.worldFromHead.angles().yawRad, 0.0);
    return camera.toScreen(now.listenerM()) + onScreen(ahead) * kKnobReachPx;
}

QPointF facingKnobAt(const SceneCamera& camera, const SceneMoment& now, const Source& source) {
    const Vec3 ahead = direction(azimuthOf(now.facing(source)), 0.0);
    return camera.toScreen(now.positionM(source)) + onScreen(ahead) * kFacingReachPx;
}

void paintTrace(QPainter& painter, const QPolygonF& line, bool hasWaypoints, const QColor& colour,
                bool editable) {
    painter.setPen(QPen(theme::withAlpha(colour, editable ? 0.9 : 0.5), 1.0, Qt::DashLine));
    painter.drawPolyline(line);
    if (!hasWaypoints) return;
    painter.setPen(theme::withAlpha(colour, editable ? 1.0 : 0.6));
    painter.setBrush(painter.background());
    const double half = editable ? 4.0 : 2.5;
    for (const QPointF& point : line) {
        painter.drawRect(QRectF(point.x() - half, point.y() - half, 2 * half, 2 * half));
    }
}

void paintScene(QPainter& painter, const SceneCamera& camera, const SceneDocument& document,
                bool headHasKnob) {
    constexpr std::size_t kMostLabels = 40;
    const SceneMoment now = document.now();
    const Scene& scene = now.scene;
    const Source* selected = document.selected();
    const auto isDetailed = [&](const Source& source) {
        return scene.sources.size() <= kMostLabels || &source == selected;
    };
    painter.setRenderHint(QPainter::Antialiasing);

    paintTrace(painter, camera.lineOnScreen(traceOf(scene.listener)),
               std::holds_alternative<Route>(scene.listener), theme::colour(Ink::Accent), true);
    for (int i = 0; i < std::ssize(scene.sources); ++i) {
        const Source& source = scene.sources[i];
        if (!isDetailed(source)) continue;
        paintAround(painter, camera, now, source, theme::categoryColour(i), &source == selected);
    }
    const Vec3 listenerM = now.listenerM();
    paintHead(painter, camera.toScreen(listenerM), now.worldFromHead.angles().yawRad, headHasKnob);

    LabelPainter labels(painter, now);
    const bool hasSolo = scene.hasSolo();
    for (int i = 0; i < std::ssize(scene.sources); ++i) {
        const Source& source = scene.sources[i];
        const Vec3 positionM = now.positionM(source);
        const QPointF at = camera.toScreen(positionM);
        const bool audible = source.isAudible(hasSolo) && source.transport == Transport::Playing &&
                             scene.distance.gainAt(norm(positionM - listenerM)) > 0.0;
        paintSource(painter, at, theme::categoryColour(i), audible, &source == selected);
        if (isDetailed(source)) labels.paint(at, source, audible);
    }
}

}  // namespace pinna
