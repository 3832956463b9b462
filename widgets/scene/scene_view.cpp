#include "widgets/scene/scene_view.h"

#include <algorithm>
#include <utility>

#include <QMouseEvent>
#include <QPainter>

#include "core/geometry/direction.h"
#include "widgets/common/theme.h"
#include "widgets/scene/scene_painter.h"

namespace pinna {
namespace {

constexpr double kLeastPixelsPerM = 0.005;
constexpr double kMostPixelsPerM = 2000.0;

bool isNear(const QPointF& a, const QPointF& b, double radiusPx) {
    return QLineF(a, b).length() <= radiusPx;
}

/// To the millimetre, and within the limits of a scene.
Vec3 tidied(Vec3 positionM) {
    for (int axis = 0; axis < 3; ++axis) {
        positionM[axis] = std::clamp(std::round(positionM[axis] * 1000.0) / 1000.0,
                                     -Scene::kMaxDistanceM / 4, Scene::kMaxDistanceM / 4);
    }
    return positionM;
}

}  // namespace

SceneView::SceneView(SceneDocument& document) : document_(document) {
    setMinimumSize(320, 220);
    setFocusPolicy(Qt::StrongFocus);
    setMouseTracking(true);
    setAccessibleName(tr("Scene from above"));
    connect(&document, &SceneDocument::changed, this, [this] { update(); });
}

void SceneView::setHead(const Rotation& worldFromHead, bool canBeTurned) {
    worldFromHead_ = worldFromHead;
    headCanBeTurned_ = canBeTurned;
    update();
}

void SceneView::zoomToFit() {
    const Scene& scene = document_.scene();
    double frontM = 2.0;
    double sideM = 2.0;
    for (const Source& source : scene.sources) {
        std::vector<Vec3> points = traceOf(source.motion);
        points.push_back(positionAt(source.motion, document_.time()));
        for (const Vec3& point : points) {
            frontM = std::max(frontM, std::abs(point.x - scene.listenerAt({}).x));
            sideM = std::max(sideM, std::abs(point.y - scene.listenerAt({}).y));
        }
    }
    camera_.centreM = scene.listenerAt({});
    camera_.pixelsPerM = std::max(kLeastPixelsPerM, std::min((height() / 2.0 - 55.0) / frontM,
                                                             (width() / 2.0 - 55.0) / sideM));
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
    painter.drawPixmap(0, 0, rings());
    paintScene(painter, camera_, document_, worldFromHead_, headCanBeTurned_);

    const QString hint = document_.scene().sources.empty()
                             ? tr("Double-click to add a source, or drop an audio file here")
                             : tr("Drag to move, with Shift for height  ·  Double-click to add  ·  "
                                  "Wheel to zoom");
    painter.setPen(theme::colour(theme::Ink::Faint));
    painter.drawText(rect().adjusted(8, 0, -8, -6), Qt::AlignBottom | Qt::TextWordWrap, hint);
}

/// Large smooth circles are slow to draw, and seldom change.
const QPixmap& SceneView::rings() {
    const QSize pixels = size() * devicePixelRatio();
    const QPointF centre = camera_.toScreen(document_.scene().listenerAt({}));
    const std::tuple wanted{pixels, centre, camera_.pixelsPerM, palette().cacheKey()};
    if (std::exchange(ringsDrawnFor_, wanted) != wanted) {
        rings_ = QPixmap(pixels);
        rings_.setDevicePixelRatio(devicePixelRatio());
        rings_.fill(palette().base().color());
        QPainter painter(&rings_);
        paintRings(painter, rect(), camera_.pixelsPerM, centre);
    }
    return rings_;
}

void SceneView::resizeEvent(QResizeEvent*) {
    camera_.centrePx = QRectF(rect()).center();
    if (fitting_) zoomToFit();
}

const Source* SceneView::sourceAt(const QPointF& pixel) const {
    const Source* found = nullptr;
    for (const Source& source : document_.scene().sources) {
        const QPointF at = camera_.toScreen(positionAt(source.motion, document_.time()));
        if (!isNear(at, pixel, kSourceRadiusPx + 5.0)) continue;
        if (&source == document_.selected()) return &source;
        found = &source;
    }
    return found;
}

SceneView::Drag SceneView::dragAt(const QPointF& pixel) {
    const Scene& scene = document_.scene();
    const Source* selected = document_.selected();
    const auto* route = selected ? std::get_if<Route>(&selected->motion) : nullptr;
    for (std::size_t i = 0; route && i < route->waypoints.size(); ++i) {
        if (!isNear(camera_.toScreen(route->waypoints[i].positionM), pixel, 6.0)) continue;
        return dragPoint(pixel, route->waypoints[i].positionM,
                         [=, this, id = selected->id](const Vec3& toM) {
                             document_.editSource(id, tr("Move waypoint"), [&](Source& source) {
                                 auto* edited = std::get_if<Route>(&source.motion);
                                 if (edited && i < edited->waypoints.size())
                                     edited->waypoints[i].positionM = toM;
                             });
                         });
    }
    if (const Source* source = sourceAt(pixel)) {
        return dragPoint(pixel, positionAt(source->motion, document_.time()),
                         [this, id = source->id](const Vec3& toM) { moveSource(id, toM); });
    }
    if (headCanBeTurned_ && isNear(headKnobAt(camera_, scene, worldFromHead_), pixel, 10.0)) {
        return dragHeading(pixel);
    }
    if (!isNear(camera_.toScreen(scene.listenerAt({})), pixel, kHeadRadiusPx + 3.0)) return nullptr;
    return dragPoint(pixel, scene.listenerAt({}), [this](const Vec3& toM) {
        document_.edit(tr("Move listener"), [&](Scene& edited) {
            edited.listener = movedTo(edited.listener, toM, document_.time());
        });
    });
}

SceneView::Drag SceneView::dragPoint(const QPointF& pixel, const Vec3& startM,
                                     std::function<void(const Vec3&)> move) {
    return [this, last = pixel, atM = startM, move = std::move(move)](
               const QPointF& now, Qt::KeyboardModifiers modifiers) mutable {
        const Vec3 stepM = camera_.toWorld(now) - camera_.toWorld(std::exchange(last, now));
        atM += modifiers & Qt::ShiftModifier ? kUp * stepM.x : stepM;
        fitting_ = false;
        move(tidied(atM));
    };
}

SceneView::Drag SceneView::dragHeading(const QPointF& pixel) {
    const auto bearing = [this](const QPointF& at) {
        return azimuthOf(camera_.toWorld(at) - document_.scene().listenerAt({}));
    };
    return [=, this, last = bearing(pixel)](const QPointF& now, Qt::KeyboardModifiers) mutable {
        const double before = std::exchange(last, bearing(now));
        emit headTurned({wrapped(last - before)});
    };
}

SceneView::Drag SceneView::dragView(const QPointF& pixel) {
    return [this, heldM = camera_.toWorld(pixel)](const QPointF& now, Qt::KeyboardModifiers) {
        camera_.centreM += heldM - camera_.toWorld(now);
        fitting_ = false;
        update();
    };
}

void SceneView::moveSource(SourceId id, const Vec3& positionM) {
    document_.editSource(id, tr("Move source"), [&](Source& source) {
        source.motion = movedTo(source.motion, positionM, document_.time());
    });
}

void SceneView::mousePressEvent(QMouseEvent* event) {
    const QPointF pixel = event->position();
    document_.endGesture();
    drag_ = event->button() == Qt::LeftButton ? dragAt(pixel) : nullptr;
    if (!drag_) drag_ = dragView(pixel);
    if (const Source* source = sourceAt(pixel)) document_.select(source->id);
    setCursor(Qt::ClosedHandCursor);
}

void SceneView::mouseMoveEvent(QMouseEvent* event) {
    if (drag_) {
        drag_(event->position(), event->modifiers());
    } else {
        setCursor(dragAt(event->position()) ? Qt::OpenHandCursor : Qt::ArrowCursor);
    }
}

void SceneView::mouseReleaseEvent(QMouseEvent*) {
    drag_ = nullptr;
    document_.endGesture();
    unsetCursor();
}

void SceneView::mouseDoubleClickEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton || dragAt(event->position())) return;
    const Vec3 positionM = camera_.toWorld(event->position(), document_.scene().listenerAt({}).z);
    document_.addSource(GeneratedSignal{}, tidied(positionM));
}

void SceneView::wheelEvent(QWheelEvent* event) {
    zoomBy(std::exp2(event->angleDelta().y() / 480.0), event->position());
}

void SceneView::keyPressEvent(QKeyEvent* event) {
    Vec3 step;
    switch (event->key()) {
        case Qt::Key_Up: step = kFront; break;
        case Qt::Key_Down: step = -kFront; break;
        case Qt::Key_Left: step = kLeft; break;
        case Qt::Key_Right: step = -kLeft; break;
        case Qt::Key_PageUp: step = kUp; break;
        case Qt::Key_PageDown: step = -kUp; break;
        default: QWidget::keyPressEvent(event); return;
    }
    if (const Source* source = document_.selected()) {
        moveSource(source->id, tidied(positionAt(source->motion, document_.time()) + step * 0.1));
    }
}

}  // namespace pinna
