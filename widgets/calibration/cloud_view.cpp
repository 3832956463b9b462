#include "widgets/calibration/cloud_view.h"

#include <utility>

#include <QMouseEvent>
#include <QPainter>

#include "core/base/statistics.h"
#include "widgets/common/style.h"
#include "widgets/common/theme.h"

namespace pinna {

using theme::Ink;

/// One half of the view, seen along −x, with the origin in its middle.
class CloudView::Pane {
public:
    Pane(QPainter& painter, const QRectF& area, const Rotation& viewFromSensor, double reach,
         const QString& title)
        : painter_(painter),
          centre_(area.center() + QPointF(0.0, 8.0)),
          view_(viewFromSensor),
          scale_(0.42 * std::min(area.width(), area.height()) / reach) {
        painter.setPen(theme::colour(Ink::Text));
        painter.drawText(area.adjusted(8, 6, 0, 0), title);
        const std::array inks{Ink::X, Ink::Y, Ink::Z};
        for (int axis = 0; axis < 3; ++axis) {
            const Vec3 end = Matrix3().rows[axis] * reach;
            painter.setPen(theme::colour(inks[axis]));
            painter.drawLine(centre_, at(end));
            painter.drawText(at(end * 1.08) + QPointF(-3.0, 4.0), QString("xyz"[axis]));
        }
    }

    /// What lies on the far side of `middle` is fainter.
    void dot(const Vec3& point, const Vec3& middle, const QColor& colour, double radius,
             bool filled = true) {
        const QColor shade =
            theme::withAlpha(colour, (view_ * (point - middle)).x < 0.0 ? 0.3 : 0.9);
        painter_.setPen(filled ? Qt::NoPen : QPen(shade, 2.0));
        painter_.setBrush(filled ? QBrush(shade) : Qt::NoBrush);
        painter_.drawEllipse(at(point), radius, radius);
    }

    void outline(double radius) {
        painter_.setPen(theme::colour(Ink::Grid));
        painter_.setBrush(Qt::NoBrush);
        painter_.drawEllipse(centre_, radius * scale_, radius * scale_);
    }

private:
    QPointF at(const Vec3& point) const {
        const Vec3 seen = view_ * point * scale_;
        return centre_ + QPointF(seen.y, -seen.z);
    }

    QPainter& painter_;
    QPointF centre_;
    Rotation view_;
    double scale_;
};

CloudView::CloudView() {
    setMinimumSize(560, 290);
    setFocusPolicy(Qt::StrongFocus);
    setAccessibleName(tr("Magnetometer readings"));
    setToolTip(tr("Drag, or use the arrow keys, to turn the view"));
}

void CloudView::display(const FieldCloud& cloud) {
    cloud_ = cloud;
    cloud_.fields.clear();
    const std::size_t stride = cloud.fields.size() / 1500 + 1;
    for (std::size_t i = (cloud.fields.size() + stride - 1) % stride; i < cloud.fields.size();
         i += stride) {
        cloud_.fields.push_back(cloud.fields[i]);
    }
    update();
}

void CloudView::paintEvent(QPaintEvent*) {
    QPainter painter(this);
    painter.fillRect(rect(), palette().base());
    painter.setRenderHint(QPainter::Antialiasing);
    paintFocusFrame(painter, *this);
    const QRectF half(0.0, 0.0, width() / 2.0, height());

    std::vector<double> lengths;
    for (const Vec3& field : cloud_.fields) lengths.push_back(norm(field));
    const MagCalibration mag =
        cloud_.fit ? cloud_.fit->calibration : MagCalibration{.strength = 50.0};
    Pane before(painter, half, viewFromSensor_, std::max(mag.strength, quantile(lengths, 0.97)),
                tr("As measured"));
    for (const Vec3& field : cloud_.fields)
        before.dot(field, mag.offset, theme::colour(Ink::W), 1.4);

    Pane after(painter, half.translated(half.width(), 0.0), viewFromSensor_, mag.strength,
               cloud_.fit ? tr("Corrected; yellow is not yet visited")
                          : tr("Corrected, once there is a fit"));
    after.outline(mag.strength);
    if (!cloud_.fit) return;
    for (int bin = 0; bin < SphereBins::kCount; ++bin) {
        if (!cloud_.fit->bins.has(bin))
            after.dot(SphereBins::centre(bin) * mag.strength, {}, theme::colour(Ink::Warning), 4.0);
    }
    for (const Vec3& field : cloud_.fields)
        after.dot(mag.corrected(field), {}, theme::colour(Ink::Accent), 1.4);
    if (!cloud_.next) return;
    after.dot(mag.corrected(cloud_.fields.back()), {}, theme::colour(Ink::Text), 5.0);
    after.dot(*cloud_.next * mag.strength, {}, theme::colour(Ink::Text), 11.0, false);
}

void CloudView::turn(const QPointF& byDeg) {
    viewFromSensor_ = Rotation::fromDegrees(byDeg.x(), byDeg.y(), 0.0) * viewFromSensor_;
    update();
}

void CloudView::mousePressEvent(QMouseEvent* event) {
    lastPointer_ = event->position();
}

void CloudView::mouseMoveEvent(QMouseEvent* event) {
    turn((event->position() - std::exchange(lastPointer_, event->position())) * 0.5);
}

void CloudView::keyPressEvent(QKeyEvent* event) {
    const auto along = [&](Qt::Key less, Qt::Key more) {
        return 10.0 * ((event->key() == more) - (event->key() == less));
    };
    const QPointF stepDeg(along(Qt::Key_Left, Qt::Key_Right), along(Qt::Key_Up, Qt::Key_Down));
    turn(stepDeg);
    event->setAccepted(!stepDeg.isNull());
}

}  // namespace pinna
