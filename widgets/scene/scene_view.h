#pragma once

#include <functional>

#include <QWidget>

#include "core/geometry/rotation.h"
#include "widgets/scene/scene_camera.h"
#include "widgets/scene/scene_document.h"

namespace pinna {

/// The scene from above, to be edited with mouse and keys.
class SceneView : public QWidget {
    Q_OBJECT

public:
    explicit SceneView(SceneDocument& document);

    void setHead(const Rotation& worldFromHead, bool canBeTurned);
    const SceneCamera& camera() const { return camera_; }
    /// Shows all of the scene, and goes on doing so through resizing until the user zooms or pans.
    void zoomToFit();
    void zoomBy(double factor, const QPointF& fixedPixel);

signals:
    void headTurned(const pinna::YawPitchRoll& change);

private:
    /// What moving the pointer to a pixel does, while a button is held.
    using Drag = std::function<void(const QPointF& pixel, Qt::KeyboardModifiers modifiers)>;

    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

    const QPixmap& rings();
    const Source* sourceAt(const QPointF& pixel) const;
    /// Null over empty space.
    Drag dragAt(const QPointF& pixel);
    Drag dragPoint(const QPointF& pixel, const Vec3& startM, std::function<void(const Vec3&)> move);
    Drag dragHeading(const QPointF& pixel);
    Drag dragView(const QPointF& pixel);
    void moveSource(SourceId id, const Vec3& positionM);

    SceneDocument& document_;
    SceneCamera camera_;
    bool fitting_ = true;
    QPixmap rings_;
    std::tuple<QSize, QPointF, double, qint64> ringsDrawnFor_;
    Rotation worldFromHead_;
    bool headCanBeTurned_ = false;
    Drag drag_;
};

}  // namespace pinna
