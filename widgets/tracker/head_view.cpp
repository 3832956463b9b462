#include "widgets/tracker/head_view.h"

#include <QMouseEvent>
#include <QPainter>

#include "core/base/units.h"
#include "widgets/common/text.h"
#include "widgets/common/theme.h"
#include "widgets/tracker/head_image.h"

namespace pinna {

HeadView::HeadView() {
    setMinimumSize(200, 170);
    setAccessibleName(tr("Head"));
    setCanBeTurned(false);
}

void HeadView::setCanBeTurned(bool canBeTurned) {
    const QString tip =
        canBeTurned
            ? tr("The head as in a mirror. Drag to turn the simulated head; with Shift, to roll.")
            : tr("The head as in a mirror");
    if (tip == toolTip()) return;
    setToolTip(tip);
    setCursor(canBeTurned ? Qt::OpenHandCursor : Qt::ArrowCursor);
}

void HeadView::setPose(const Rotation& worldFromHead) {
    pose_ = worldFromHead;
    update();
}

void HeadView::paintEvent(QPaintEvent*) {
    QPainter painter(this);
    painter.fillRect(rect(), palette().base());

    const int lineHeight = fontMetrics().height();
    const int side = std::min({width(), height() - 2 * lineHeight - 8, 360});
    const int sidePx = static_cast<int>(2 * side);  // Twice the pixels, for smooth edges.
    if (image_.width() != sidePx || angleBetween(pose_, drawnPose_) > radians(0.3)) {
        image_ = headImage(drawnPose_ = pose_, sidePx);
    }
    painter.setRenderHint(QPainter::SmoothPixmapTransform);
    painter.drawImage(
        QRect((width() - side) / 2, (height() - 2 * lineHeight - side) / 2, side, side), image_);

    const auto [yaw, pitch, roll] = pose_.angles();
    const std::array names{tr("yaw"), tr("pitch"), tr("roll")};
    const std::array values{yaw, pitch, roll};
    const std::array inks{theme::Ink::Z, theme::Ink::Y, theme::Ink::X};
    for (int i = 0; i < 3; ++i) {
        const QRect cell(i * width() / 3, height() - 2 * lineHeight - 6, width() / 3,
                         2 * lineHeight);
        painter.setPen(theme::colour(inks[i]));
        painter.drawText(cell, Qt::AlignHCenter | Qt::AlignTop, names[i]);
        painter.setPen(theme::colour(theme::Ink::Text));
        painter.drawText(cell, Qt::AlignHCenter | Qt::AlignBottom,
                         number(degrees(values[i]), 1) + "°");
    }
}

void HeadView::mousePressEvent(QMouseEvent* event) {
    lastPointer_ = event->position();
}

void HeadView::mouseMoveEvent(QMouseEvent* event) {
    const QPointF moveRad = (event->position() - lastPointer_) * radians(0.6);
    lastPointer_ = event->position();
    emit turned(event->modifiers() & Qt::ShiftModifier ? YawPitchRoll{0.0, 0.0, moveRad.x()}
                                                       : YawPitchRoll{-moveRad.x(), moveRad.y()});
}

}  // namespace pinna
