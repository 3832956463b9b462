#include "widgets/common/icons.h"

#include <functional>

#include <QIconEngine>
#include <QPainter>
#include <QPainterPath>

#include "widgets/common/theme.h"

namespace pinna {
namespace {

/// Paints on a square of 24 units, with pen and brush set to the colour of text.
class PaintedIcon final : public QIconEngine {
public:
    explicit PaintedIcon(std::function<void(QPainter&)> draw) : draw_(std::move(draw)) {}

    QIconEngine* clone() const override { return new PaintedIcon(draw_); }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State) override {
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->translate(rect.topLeft());
        painter->scale(rect.width() / 24.0, rect.height() / 24.0);
        painter->setOpacity(mode == QIcon::Disabled ? 0.3 : 0.85);
        const QColor ink = theme::colour(theme::Ink::Text);
        painter->setPen(QPen(ink, 1.7, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        painter->setBrush(ink);
        draw_(*painter);
        painter->restore();
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override {
        QPixmap result(size);
        result.fill(Qt::transparent);
        QPainter painter(&result);
        paint(&painter, result.rect(), mode, state);
        return result;
    }

private:
    std::function<void(QPainter&)> draw_;
};

void drawDot(QPainter& p, const QColor& colour, double radius) {
    p.setOpacity(1.0);
    p.setPen(Qt::NoPen);
    p.setBrush(colour);
    p.drawEllipse(QPointF(12, 12), radius, radius);
}

void drawRing(QPainter& p, QPointF centre, double width, double height) {
    QPainterPath ring;
    ring.addEllipse(centre, width, height);
    p.strokePath(ring, p.pen());
}

void drawEar(QPainter& p) {
    QPainterPath ear({6, 9});
    ear.cubicTo(6, 0.5, 19, 0.5, 19, 9);
    ear.cubicTo(19, 14, 15, 14, 14.5, 18);
    ear.cubicTo(14, 22.5, 8, 22.5, 7.5, 18.5);
    ear.moveTo(15.3, 9);
    ear.cubicTo(15.3, 5, 9.7, 5, 9.7, 9.5);
    ear.cubicTo(12.5, 10.5, 12.5, 14, 9.7, 14.5);
    p.strokePath(ear, p.pen());
}

void drawGlyph(QPainter& p, Glyph glyph) {
    switch (glyph) {
        case Glyph::Play: p.drawPolygon(QPolygonF({{7, 5}, {19, 12}, {7, 19}})); break;
        case Glyph::Pause: p.drawRects(QList<QRectF>{{7, 5, 2.5, 14}, {14.5, 5, 2.5, 14}}); break;
        case Glyph::Stop: p.drawRect(6, 6, 12, 12); break;
        case Glyph::Record: drawDot(p, theme::colour(theme::Ink::Bad), 7.0); break;
        case Glyph::Recentre:
            drawRing(p, {12, 12}, 6.5, 6.5);
            p.drawLines(
                QList<QLineF>{{12, 2, 12, 8}, {12, 16, 12, 22}, {2, 12, 8, 12}, {16, 12, 22, 12}});
            break;
        case Glyph::Scene:
            drawRing(p, {12, 12}, 9.0, 9.0);
            p.drawEllipse(QPointF(12, 12), 2.0, 2.0);
            p.drawEllipse(QPointF(18.4, 5.6), 2.0, 2.0);
            p.drawEllipse(QPointF(4.2, 16.5), 2.0, 2.0);
            break;
        case Glyph::Tracker:
            drawRing(p, {12, 12}, 9.5, 9.5);
            drawRing(p, {12, 12}, 9.5, 3.8);
            drawRing(p, {12, 12}, 3.8, 9.5);
            break;
        case Glyph::Ear: drawEar(p); break;
        case Glyph::Chip:
            p.setBrush(Qt::NoBrush);
            p.drawRoundedRect(6, 6, 12, 12, 1.5, 1.5);
            for (const double at : {9.5, 14.5}) {
                p.drawLines(QList<QLineF>{
                    {at, 2.5, at, 6}, {at, 18, at, 21.5}, {2.5, at, 6, at}, {18, at, 21.5, at}});
            }
            break;
        case Glyph::Microphone:
            p.setBrush(Qt::NoBrush);
            p.drawRoundedRect(9, 3, 6, 11, 3, 3);
            p.drawArc(6, 5, 12, 12, 180 * 16, 180 * 16);
            p.drawLines(QList<QLineF>{{12, 17, 12, 21}, {8.5, 21, 15.5, 21}});
            break;
        case Glyph::Menu:
            for (const double x : {5.0, 12.0, 19.0}) p.drawEllipse(QPointF(x, 12), 1.1, 1.1);
            break;
        case Glyph::Close: p.drawLines(QList<QLineF>{{6, 6, 18, 18}, {6, 18, 18, 6}}); break;
    }
}

}  // namespace

QIcon icon(Glyph glyph) {
    return QIcon(new PaintedIcon([glyph](QPainter& painter) { drawGlyph(painter, glyph); }));
}

QIcon dotIcon(const QColor& colour) {
    return QIcon(new PaintedIcon([colour](QPainter& painter) { drawDot(painter, colour, 7.5); }));
}

}  // namespace pinna
