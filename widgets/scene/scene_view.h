#pragma once

#include <QWidget>

#include "widgets/scene/scene_grips.h"

namespace pinna {

/// The scene from above, to be edited with mouse and keys.
class SceneView : public QWidget {
    Q_OBJECT

public:
    explicit SceneView(SceneDocument& document);

    void setHeadCanBeTurned(bool canBeTurned);
    const SceneCamera& camera() const { return camera_; }
    /// Shows all of the scene, and goes on doing so through resizing until the user zooms or pans.
    void zoomToFit();
    void zoomBy(double factor, const QPointF& fixedPixel);

signals:
    void headTurned(const pinna::YawPitchRoll& change);

private:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

    void takeChange();
    void hover(const QPointF& pixel);
    QString hint() const;
    const QPixmap& ruling();
    Grip::Drag dragView(const QPointF& pixel);
    void addSourceAt(const QPointF& pixel);

    SceneDocument& document_;
    SceneCamera camera_;
    PathEditor paths_{document_, camera_};
    SceneGrips grips_{document_, camera_, paths_};
    bool fitting_ = true;
    std::optional<Vec3> roomSizeM_;
    QPixmap ruling_;
    std::tuple<QSize, SceneCamera, std::optional<Vec3>, qint64> rulingDrawnFor_;
    Grip::Drag drag_;
    std::optional<QPointF> pointer_;
    QString gripHint_;
};

}  // namespace pinna
