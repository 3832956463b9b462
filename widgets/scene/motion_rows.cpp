#include "widgets/scene/motion_rows.h"

#include "core/geometry/direction.h"
#include "core/scene/editing.h"
#include "widgets/common/layout.h"

namespace pinna {
namespace {

NumberSpec radiusSpec() {
    return {QObject::tr("Distance"), "m", 0.0, Scene::kMaxDistanceM / 4, 2, 0.1, "r "};
}

/// Where the listener is now, in the frame of the source's motion.
Vec3 pivotM(const Source& source, const SceneDocument& document) {
    return source.headLocked ? Vec3{} : document.now().listenerM();
}

/// The listener goes round the origin, on the level.
Vec3 pivotM(const Scene&, const SceneDocument& document) {
    return kUp * document.now().listenerM().z;
}

/// One of azimuth, elevation and distance of a still source, as seen from the listener.
Form<Source>::Number bearingField(const NumberSpec& spec, int part, const SceneDocument& document) {
    const auto bearingOf = [&document](const Source& source) {
        const Vec3 offsetM = std::get<Still>(source.motion).positionM - pivotM(source, document);
        return Vec3{degrees(azimuthOf(offsetM)), degrees(elevationOf(offsetM)), norm(offsetM)};
    };
    return {spec, [=](const Source& source) { return bearingOf(source)[part]; },
            [=, &document](Source& source, double shown) {
                Vec3 bearing = bearingOf(source);
                bearing[part] = shown;
                source.motion = Still{pivotM(source, document) +
                                      directionDeg(bearing.x, bearing.y) * bearing.z};
            }};
}

template <typename T>
void addKindRow(DocumentForm<T>& form, Motion T::* motion, const std::function<SourceId()>& mover) {
    SceneDocument& document = form.document();
    QComboBox* kinds = choiceBox(QObject::tr("Motion"),
                                 {QObject::tr("Still"), QObject::tr("Orbit"), QObject::tr("Path")});
    QObject::connect(kinds, &QComboBox::activated, &form, [=, &form, &document](std::size_t kind) {
        form.edit(QObject::tr("Motion"), [&](T& value) {
            if (kind == (value.*motion).index()) return;
            value.*motion = motionOfKind(kind, positionAt(value.*motion, document.time()),
                                         pivotM(value, document), document.time());
        });
    });
    QPushButton* draw =
        button(QObject::tr("Draw a path"), [=, &document] { emit document.pathWanted(mover()); });
    form.addRow(QObject::tr("Motion"), row({{kinds, 1}, draw}), [=](const T& value) {
        kinds->setCurrentIndex(static_cast<int>((value.*motion).index()));
    });
}

template <typename T>
void addWaypointRows(DocumentForm<T>& form, Motion T::* motion) {
    const auto coordinate = [](const char* name, double stepM) {
        return NumberSpec{name, "m", -Scene::kMaxDistanceM, Scene::kMaxDistanceM, 2, stepM};
    };
    const NumberSpec time{QObject::tr("Time"), "s", 0.0, Scene::kMaxDurationS, 2, 2.0};
    auto* table = new NumberTable(
        {QObject::tr("Waypoints"),
         {time, coordinate("x", 1.0), coordinate("y", 0.0), coordinate("z", 0.0)},
         true},
        [=, &form](const NumberTable::Rows& rows) {
            Route route;
            for (const auto& row : rows)
                route.waypoints.push_back({row[0], {row[1], row[2], row[3]}});
            form.edit(QObject::tr("Path"), [&](T& value) { value.*motion = route; });
        });
    form.addRow("", table, [=](const T& value) {
        NumberTable::Rows rows;
        for (const auto& [timeS, atM] : std::get<Route>(value.*motion).waypoints) {
            rows.push_back({timeS, atM.x, atM.y, atM.z});
        }
        table->display(rows);
    });
}

template <typename T>
void addRowsOfMotion(DocumentForm<T>& form, Motion T::* motion,
                     const std::function<SourceId()>& mover) {
    const auto orbit = [motion](auto member) {
        return [=](auto& value) -> auto& { return std::get<Orbit>(value.*motion).*member; };
    };
    form.onlyIf(nullptr);
    addKindRow(form, motion, mover);

    form.onlyIf([=](const T& value) { return std::holds_alternative<Still>(value.*motion); });
    form.addPosition(QObject::tr("Position"), [=](auto& value) -> auto& {
        return std::get<Still>(value.*motion).positionM;
    });

    form.onlyIf([=](const T& value) { return std::holds_alternative<Orbit>(value.*motion); });
    form.addNumbers(QObject::tr("Start"), {form.field(azimuthSpec(QObject::tr("Azimuth")),
                                                      orbit(&Orbit::azimuthRad), degrees(1.0)),
                                           form.field(elevationSpec(QObject::tr("Elevation")),
                                                      orbit(&Orbit::elevationRad), degrees(1.0)),
                                           form.field(radiusSpec(), orbit(&Orbit::radiusM))});
    form.addNumber(form.field({QObject::tr("Speed"), "°/s", -3600.0, 3600.0, 1, 5.0},
                              orbit(&Orbit::speedRadS), degrees(1.0)));
    form.addPosition(QObject::tr("Centre"), orbit(&Orbit::centreM));

    form.onlyIf([=](const T& value) { return std::holds_alternative<Route>(value.*motion); });
    addWaypointRows(form, motion);
    form.onlyIf(nullptr);
}

}  // namespace

void addMotionRows(DocumentForm<Source>& form) {
    const SceneDocument& document = form.document();
    addRowsOfMotion(form, &Source::motion, [&document] { return document.selected()->id; });

    // From a listener who moves, a bearing would be out of date as soon as it was typed.
    form.onlyIf([&document](const Source& source) {
        return std::holds_alternative<Still>(source.motion) &&
               (source.headLocked || std::holds_alternative<Still>(document.scene().listener));
    });
    form.addNumbers(QObject::tr("Bearing"),
                    {bearingField(azimuthSpec(QObject::tr("Azimuth")), 0, document),
                     bearingField(elevationSpec(QObject::tr("Elevation")), 1, document),
                     bearingField(radiusSpec(), 2, document)});
    form.onlyIf(nullptr);
}

void addMotionRows(DocumentForm<Scene>& form) {
    addRowsOfMotion(form, &Scene::listener, [] { return kListenerId; });
}

}  // namespace pinna
