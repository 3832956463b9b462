#include <algorithm>

#include <qcustomplot.h>

#include "widgets/plots/plot.h"

namespace pinna {

void Plot::setPicking() {
    canvas_->setInteraction(QCP::iRangeDrag, false);
    canvas_->setCursor(Qt::CrossCursor);
    const auto pick = [this](const QMouseEvent* event) {
        if (!(event->buttons() & Qt::LeftButton)) return;
        emit picked(canvas_->xAxis->pixelToCoord(event->position().x()),
                    canvas_->yAxis->pixelToCoord(event->position().y()));
    };
    connect(canvas_, &QCustomPlot::mousePress, this, pick);
    connect(canvas_, &QCustomPlot::mouseMove, this, pick);
}

void Plot::setPicked(double x, double y) {
    pickedMark_->position->setCoords(x, y);
    pickedMark_->setVisible(!isEmpty());
    refresh();
}

/// The wheel zooms along x; with Shift, or over the y axis, along y.
void Plot::zoomAxesUnder(const QPointF& pixel, Qt::KeyboardModifiers modifiers) {
    const bool vertical =
        (modifiers & Qt::ShiftModifier) || pixel.x() < canvas_->axisRect()->left();
    canvas_->axisRect()->setRangeZoom(vertical ? Qt::Vertical : Qt::Horizontal);
}

bool Plot::eventFilter(QObject* watched, QEvent* event) {
    switch (event->type()) {
        case QEvent::MouseMove: cursorPixel_ = static_cast<QMouseEvent*>(event)->position(); break;
        case QEvent::Leave: cursorPixel_.reset(); break;
        case QEvent::MouseButtonDblClick: resetZoom(); break;
        case QEvent::Resize: menuButton_->move(width() - menuButton_->width() - 2, 1); break;
        case QEvent::Wheel: {
            const auto* wheel = static_cast<QWheelEvent*>(event);
            zoomAxesUnder(wheel->position(), wheel->modifiers());
            break;
        }
        default: return QWidget::eventFilter(watched, event);
    }
    refresh();
    return false;
}

bool Plot::event(QEvent* event) {
    if (event->type() == QEvent::ContextMenu) {
        menu_->popup(static_cast<QContextMenuEvent*>(event)->globalPos());
        event->accept();
        return true;
    }
    if (event->type() == QEvent::FocusOut) cursorPixel_.reset();
    if (event->type() == QEvent::FocusOut || event->type() == QEvent::FocusIn) refresh();
    return QWidget::event(event);
}

void Plot::keyPressEvent(QKeyEvent* event) {
    constexpr double kCloser = 0.8;
    const auto go = [&](const QPoint& way) {
        event->modifiers() & Qt::ShiftModifier ? pan(way) : moveCursor(way);
    };
    switch (event->key()) {
        case Qt::Key_Left: go({-1, 0}); break;
        case Qt::Key_Right: go({1, 0}); break;
        case Qt::Key_Up: go({0, -1}); break;
        case Qt::Key_Down: go({0, 1}); break;
        case Qt::Key_Plus:
        case Qt::Key_Equal: zoom(Qt::Horizontal, kCloser); break;
        case Qt::Key_Minus: zoom(Qt::Horizontal, 1.0 / kCloser); break;
        case Qt::Key_PageUp: zoom(Qt::Vertical, kCloser); break;
        case Qt::Key_PageDown: zoom(Qt::Vertical, 1.0 / kCloser); break;
        case Qt::Key_Home: resetZoom(); break;
        default: QWidget::keyPressEvent(event); return;
    }
    refresh();
}

/// What the cursor reads is also the plot's description, for a screen reader.
void Plot::moveCursor(const QPoint& way) {
    constexpr double kPickStepDeg = 5.0;
    constexpr double kStepsAcross = 50.0;
    if (isEmpty()) return;
    if (pickedMark_->visible()) {
        const QPointF at = pickedMark_->position->coords();
        emit picked(at.x() + kPickStepDeg * (x_.reversed ? -way.x() : way.x()),
                    at.y() + kPickStepDeg * (y_.reversed ? way.y() : -way.y()));
        return;
    }
    const QRectF area = QRectF(canvas_->axisRect()->rect()).adjusted(0.0, 0.0, -1.0, -1.0);
    const QPointF from = cursorPixel_.value_or(area.center());
    cursorPixel_ = QPointF(
        std::clamp(from.x() + way.x() * area.width() / kStepsAcross, area.left(), area.right()),
        std::clamp(from.y() + way.y() * area.height() / kStepsAcross, area.top(), area.bottom()));
    setAccessibleDescription(readout(canvas_->xAxis->pixelToCoord(cursorPixel_->x()),
                                     canvas_->yAxis->pixelToCoord(cursorPixel_->y())));
}

/// By a tenth of the view. Going by pixels serves logarithmic and reversed axes too.
void Plot::pan(const QPoint& way) {
    const auto shift = [](QCPAxis& axis, double pixels) {
        const auto moved = [&](double at) {
            return axis.pixelToCoord(axis.coordToPixel(at) + pixels);
        };
        axis.setRange(moved(axis.range().lower), moved(axis.range().upper));
    };
    const QRect area = canvas_->axisRect()->rect();
    if (way.x() != 0) shift(*canvas_->xAxis, 0.1 * way.x() * area.width());
    if (way.y() != 0) shift(*canvas_->yAxis, 0.1 * way.y() * area.height());
}

/// About the cursor, or else the middle.
void Plot::zoom(Qt::Orientation along, double factor) {
    const QPointF pixel = cursorPixel_.value_or(QRectF(canvas_->axisRect()->rect()).center());
    QCPAxis& axis = along == Qt::Horizontal ? *canvas_->xAxis : *canvas_->yAxis;
    axis.scaleRange(factor, axis.pixelToCoord(along == Qt::Horizontal ? pixel.x() : pixel.y()));
}

}  // namespace pinna
