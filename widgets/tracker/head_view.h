#pragma once

#include <QImage>
#include <QWidget>

#include "core/geometry/rotation.h"

namespace pinna {

/// The head in 3D, with its angles. Dragging it asks for a turn.
class HeadView : public QWidget {
    Q_OBJECT

public:
    HeadView();

    void setPose(const Rotation& worldFromHead);
    /// Then it says that it can be dragged.
    void setCanBeTurned(bool canBeTurned);

signals:
    void turned(const pinna::YawPitchRoll& change);

private:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;

    Rotation pose_;
    Rotation drawnPose_;
    QImage image_;
    QPointF lastPointer_;
};

}  // namespace pinna
