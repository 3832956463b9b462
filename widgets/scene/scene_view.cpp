#include "widgets/scene/scene_view.h"

#include <algorithm>
#include <utility>

#include <QMenu>
#include <QMouseEvent>
#include <QPainter>

#include "widgets/common/style.h"
#include "widgets/common/theme.h"
#include "widgets/scene/scene_painter.h"
#include "widgets/scene/surroundings_painter.h"

namespace pinna {
namespace {

constexpr double kLeastPixelsPerM = 0.005;
constexpr double kMostPixelsPerM = 2000.0;
constexpr double kClickSpacingPx = 4.0;
constexpr double kFreehandSpacingPx = 28.0;

/// All that should be in view, at one pixel a metre from the origin.
QRectF extentOf(const SceneMoment& now) {
    const Scene& scene = now.scene;
    std::vector<Vec3> pointsM = traceOf(scene.listener);
    for (const Source& source : scene.sources) {
        const std::vector<Vec3> traceM = now.traceM(source);
        pointsM.insert(pointsM.end(), traceM.begin(), traceM.end());
        pointsM.push_back(now.positionM(source));
    }
    pointsM.push_back(now.listenerM());
    const SceneCamera unit{.pixelsPerM = 1.0};
    const QRectF extent = unit.lineOnScreen(pointsM).boundingRect().adjusted(0, 0, 1e-6, 1e-6);
    if (hasShoebox(scene)) return extent | floorOnScreen(unit, scene);
    if (!std::holds_alternative<Still>(scene.listener)) return extent;
    const QPointF twice = 2.0 * unit.toScreen(now.listenerM());  // To have the rings in the middle.
    return extent | QRectF(twice - extent.bottomRight(), extent.size());
}

}  // namespace

SceneView::SceneView(SceneDocument& document) : document_(document) {
    setMinimumSize(320, 220);
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    setAccessibleName(tr("Scene from above"));
    connect(&document, &SceneDocument::changed, this, &SceneView::takeChange);
    connect(&document, &SceneDocument::pathWanted, this, [this](SourceId mover) {
        setFocus();
        paths_.startSketch(mover);
        setCursor(Qt::CrossCursor);
        update();
    });
}

void SceneView::setHeadCanBeTurned(bool canBeTurned) {
    grips_.turnHead = nullptr;
    if (canBeTurned) grips_.turnHead = [this](double yawRad) { emit headTurned({yawRad}); };
}

/// A room that was chosen or typed is brought into view; one that is being dragged is not.
void SceneView::takeChange() {
    const Scene& scene = document_.scene();
    if (paths_.isSketching()) unsetCursor();
    paths_.dropSketch();
    const auto sizeM = hasShoebox(scene) ? std::optional(scene.room->sizeM) : std::nullopt;
    if (std::exchange(roomSizeM_, sizeM) != sizeM && !drag_) {
        const bool isCutOff = sizeM && !QRectF(rect()).contains(floorOnScreen(camera_, scene));
        if (fitting_ || isCutOff) zoomToFit();
    }
    update();
}

void SceneView::zoomToFit() {
    constexpr double kMarginsPx = 110.0;
    constexpr double kLeastSpanM = 4.0;
    const QRectF extent = extentOf(document_.now());
    camera_.centreM = SceneCamera{.pixelsPerM = 1.0}.toWorld(extent.center());
    camera_.pixelsPerM = std::max(
        kLeastPixelsPerM, std::min((height() - kMarginsPx) / std::max(kLeastSpanM, extent.height()),
                                   (width() - kMarginsPx) / std::max(kLeastSpanM, extent.width())));
    fitting_ = true;
    update();
}

void SceneView::zoomBy(double factor, const QPointF& fixedPixel) {
    const Vec3 fixedM = camera_.toWorld(fixedPixel);
    camera_.pixelsPerM = std::clamp(camera_.pixelsPerM * factor, kLeastPixelsPerM, kMostPixelsPerM);
    camera_.centreM += fixedM - camera_.toWorld(fixedPixel);
    fitting_ = false;
    update();
}

void SceneView::paintEvent(QPaintEvent*) {
    QPainter painter(this);
    painter.setBackground(palette().base());
    painter.drawPixmap(0, 0, ruling());
    paintSurroundings(painter, rect(), camera_, document_.now());
    paintScene(painter, camera_, document_, grips_.turnHead != nullptr);

    QPolygonF sketch = camera_.lineOnScreen(paths_.sketchM());
    if (paths_.isSketching() && pointer_) sketch.append(*pointer_);
    paintTrace(painter, sketch, true, theme::colour(theme::Ink::Text), true);

    painter.setPen(theme::colour(paths_.isSketching() ? theme::Ink::Text : theme::Ink::Faint));
    painter.setBackgroundMode(Qt::OpaqueMode);
    painter.drawText(rect().adjusted(8, 0, -8, -6), Qt::AlignBottom | Qt::TextWordWrap, hint());
    paintFocusFrame(painter, *this);
}

QString SceneView::hint() const {
    if (paths_.isSketching()) {
        return tr(
            "Click points, or drag to draw  ·  Double-click or Enter to finish  ·  Esc to cancel");
    }
    if (!gripHint_.isEmpty()) return gripHint_;
    if (document_.scene().sources.empty()) {
        return tr("Double-click to add a source, or drop an audio file here");
    }
    return tr(
        "Drag to move  ·  Double-click to add a source  ·  Ctrl-click to add to its path  ·  "
        "Wheel to zoom");
}

/// Large smooth circles are slow to draw, and seldom change.
const QPixmap& SceneView::ruling() {
    const QSize pixels = size() * devicePixelRatio();
    const auto* still = std::get_if<Still>(&document_.scene().listener);
    const std::tuple wanted{pixels, camera_, still ? std::optional(still->positionM) : std::nullopt,
                            palette().cacheKey()};
    if (std::exchange(rulingDrawnFor_, wanted) == wanted) return ruling_;
    ruling_ = QPixmap(pixels);
    ruling_.setDevicePixelRatio(devicePixelRatio());
    ruling_.fill(palette().base().color());
    QPainter painter(&ruling_);
    if (still) {
        paintRings(painter, rect(), camera_.pixelsPerM, camera_.toScreen(still->positionM));
    } else {
        paintGrid(painter, rect(), camera_);
    }
    return ruling_;
}

void SceneView::resizeEvent(QResizeEvent*) {
    camera_.centrePx = QRectF(rect()).center();
    if (fitting_) zoomToFit();
}

Grip::Drag SceneView::dragView(const QPointF& pixel) {
    return [this, heldM = camera_.toWorld(pixel)](const QPointF& now, Qt::KeyboardModifiers) {
        camera_.centreM += heldM - camera_.toWorld(now);
    };
}

void SceneView::addSourceAt(const QPointF& pixel) {
    document_.addSource(GeneratedSignal{}, camera_.toWorld(pixel, document_.now().listenerM().z));
}

void SceneView::hover(const QPointF& pixel) {
    const Grip grip = grips_.at(pixel, fontMetrics());
    gripHint_ = grip.hint;
    setCursor(paths_.isSketching() ? Qt::CrossCursor : grip.cursor);
    update();
}

void SceneView::mousePressEvent(QMouseEvent* event) {
    const QPointF pixel = event->position();
    document_.endGesture();
    if (event->button() == Qt::MiddleButton) drag_ = dragView(pixel);
    if (event->button() != Qt::LeftButton) return;

    if (paths_.isSketching()) {
        paths_.sketchTo(pixel, kClickSpacingPx);
        drag_ = [this](const QPointF& now, Qt::KeyboardModifiers) {
            if (paths_.isSketching()) paths_.sketchTo(now, kFreehandSpacingPx);
        };
    } else if (event->modifiers() & Qt::ControlModifier) {
        if (document_.selected()) paths_.append(document_.selected()->id, pixel);
    } else {
        const Grip grip = grips_.at(pixel, fontMetrics());
        drag_ = grip.drag ? grip.drag : dragView(pixel);
        if (!grip.drag || grip.cursor == Qt::OpenHandCursor) setCursor(Qt::ClosedHandCursor);
        if (grip.source) document_.select(*grip.source);
    }
}

void SceneView::mouseMoveEvent(QMouseEvent* event) {
    pointer_ = event->position();
    if (drag_) {
        fitting_ = false;
        drag_(*pointer_, event->modifiers());
        update();
    } else {
        hover(*pointer_);
    }
}

void SceneView::mouseReleaseEvent(QMouseEvent* event) {
    drag_ = nullptr;
    document_.endGesture();
    hover(event->position());
}

void SceneView::mouseDoubleClickEvent(QMouseEvent* event) {
    const QPointF pixel = event->position();
    if (event->button() != Qt::LeftButton || event->modifiers() & Qt::ControlModifier) return;
    if (paths_.isSketching()) {
        paths_.finishSketch();
    } else if (grips_.sourceAt(pixel) || grips_.isOnHead(pixel)) {
        return;  // Not meant for the path that may lie under it.
    } else if (const auto point = paths_.pointAt(pixel)) {
        paths_.remove(*point);
    } else if (const auto leg = paths_.legAt(pixel)) {
        paths_.insert(*leg);
    } else if (!grips_.at(pixel, fontMetrics()).drag) {
        addSourceAt(pixel);
    }
}

void SceneView::leaveEvent(QEvent*) {
    pointer_.reset();
    gripHint_.clear();
}

void SceneView::contextMenuEvent(QContextMenuEvent* event) {
    const QPointF pixel = event->pos();
    if (paths_.isSketching()) {
        paths_.finishSketch();
        hover(pixel);
        return;
    }
    if (const Source* source = grips_.sourceAt(pixel)) document_.select(source->id);
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    if (const auto point = paths_.pointAt(pixel)) {
        menu->addAction(tr("Delete this point"), this, [=, this] { paths_.remove(*point); });
    } else if (const auto leg = paths_.legAt(pixel)) {
        menu->addAction(tr("Insert a point here"), this, [=, this] { paths_.insert(*leg); });
    }
    menu->addAction(tr("Add a source here"), this, [=, this] { addSourceAt(pixel); });
    const auto addPathActions = [&](SourceId mover, const QString& extend, const QString& draw) {
        menu->addSeparator();
        menu->addAction(extend, this, [=, this] { paths_.append(mover, pixel); });
        menu->addAction(draw, this, [=, this] { emit document_.pathWanted(mover); });
    };
    if (const Source* source = document_.selected()) {
        addPathActions(source->id, tr("Lead the source's path here"),
                       tr("Draw a path for the source"));
    }
    addPathActions(kListenerId, tr("Lead the listener's path here"),
                   tr("Draw a path for the listener"));
    menu->popup(event->globalPos());
}

void SceneView::wheelEvent(QWheelEvent* event) {
    zoomBy(std::exp2(event->angleDelta().y() / 480.0), event->position());
}

void SceneView::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    if (paths_.isSketching()) {
        if (key == Qt::Key_Return || key == Qt::Key_Enter) paths_.finishSketch();
        if (key == Qt::Key_Escape) paths_.dropSketch();
        if (!paths_.isSketching()) unsetCursor();
        return;
    }
    Vec3 step;
    switch (key) {
        case Qt::Key_Up: step = kFront; break;
        case Qt::Key_Down: step = -kFront; break;
        case Qt::Key_Left: step = kLeft; break;
        case Qt::Key_Right: step = -kLeft; break;
        case Qt::Key_PageUp: step = kUp; break;
        case Qt::Key_PageDown: step = -kUp; break;
        default: QWidget::keyPressEvent(event); return;
    }
    if (const Source* source = document_.selected()) {
        document_.move(source->id, document_.now().positionM(*source) + step * 0.1);
    }
}

}  // namespace pinna
