#pragma once

#include <QWidget>

#include "core/calibration/field_procedure.h"

namespace pinna {

/// The magnetometer's readings in 3D, as measured and as corrected. Dragging turns both.
class CloudView : public QWidget {
public:
    CloudView();

    void display(const FieldCloud& cloud);

private:
    class Pane;

    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void turn(const QPointF& byDeg);

    FieldCloud cloud_;
    Rotation viewFromSensor_ =
        Rotation::fromDegrees(0.0, 20.0, 0.0) * Rotation::fromDegrees(-35.0, 0.0, 0.0);
    QPointF lastPointer_;
};

}  // namespace pinna
