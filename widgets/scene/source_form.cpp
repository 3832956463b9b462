#include "widgets/scene/source_form.h"

#include <QPushButton>

#include "core/geometry/direction.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/scene/waypoint_table.h"

namespace pinna {
namespace {

constexpr int kFileChoice = kSoundNames.size();
constexpr int kLiveChoice = kFileChoice + 1;

/// The fields x, y and z of the vector that `place` returns a reference to.
template <typename T, typename Place>
std::vector<typename Form<T>::Number> positionFields(Place place) {
    const std::array names{QObject::tr("Front"), QObject::tr("Left"), QObject::tr("Height")};
    std::vector<typename Form<T>::Number> fields;
    for (int axis = 0; axis < 3; ++axis) {
        fields.push_back({{names[axis], "m", -Scene::kMaxDistanceM, Scene::kMaxDistanceM, 2, 0.1,
                           QString("xyz"[axis]) + " "},
                          [=](const T& value) { return place(value)[axis]; },
                          [=](T& value, double shown) { place(value)[axis] = shown; }});
    }
    return fields;
}

template <typename Kind>
bool movesAs(const Source& source) {
    return std::holds_alternative<Kind>(source.motion);
}

template <typename Kind>
bool plays(const Source& source) {
    return std::holds_alternative<Kind>(source.signal);
}

/// The place of a member in whichever of a source's variants holds its class.
template <typename Kind, typename Member>
auto motionPart(Member Kind::* member) {
    return [member](auto& source) -> auto& { return std::get<Kind>(source.motion).*member; };
}

template <typename Kind, typename Member>
auto signalPart(Member Kind::* member) {
    return [member](auto& source) -> auto& { return std::get<Kind>(source.signal).*member; };
}

/// A motion of the given kind that is now where the old one is.
Motion motionOfKind(int kind, const Vec3& positionM, const SceneDocument& document) {
    const double lengthS = document.scene().durationS > 0.0 ? document.scene().durationS : 8.0;
    const Vec3 listenerM = document.scene().listenerAt({});
    const std::array<Motion, 3> kinds{
        Still{}, Orbit{.speedRadS = radians(30.0), .centreM = listenerM},
        Route{
            {{0.0, {}}, {lengthS / 2.0, cross(kUp, positionM - listenerM) * 1.5}, {lengthS, {}}}}};
    return movedTo(kinds.at(kind), positionM, document.time());
}

}  // namespace

std::optional<Signal> askForAudioFile(QWidget* parent) {
    const auto file =
        askFileToOpen(parent, QObject::tr("Choose an audio file"),
                      QObject::tr("Audio (*.wav *.flac *.ogg *.opus *.mp3 *.aif *.aiff)"));
    return file ? std::optional<Signal>(FileSignal{*file, true}) : std::nullopt;
}

SourceForm::SourceForm(SceneDocument& document)
    : Form([&document](const QString& what, const Change& change) {
          if (document.selected()) document.editSource(document.selected()->id, what, change);
      }),
      document_(document) {
    addSignalRows();
    addMotionRows();
    connect(&document, &SceneDocument::changed, this, [this] {
        if (document_.selected()) display(*document_.selected());
    });
}

void SourceForm::addSignalRows() {
    QStringList choices;
    for (const std::string& name : allNames(kSoundNames)) choices.append(capitalised(toQt(name)));
    const auto chooseFile = [this](Source& source) {
        source.signal = askForAudioFile(this).value_or(source.signal);
    };
    addChoice(
        tr("Signal"), choices << tr("Audio file…") << tr("Live input"),
        [](const Source& source) {
            const auto* generated = std::get_if<GeneratedSignal>(&source.signal);
            if (generated) return static_cast<int>(generated->sound);
            return plays<FileSignal>(source) ? kFileChoice : kLiveChoice;
        },
        [chooseFile](Source& source, int choice) {
            if (choice == kFileChoice) chooseFile(source);
            if (choice == kLiveChoice) source.signal = LiveSignal{};
            if (choice < kFileChoice) source.signal = GeneratedSignal{static_cast<Sound>(choice)};
        });

    onlyIf([](const Source& source) {
        return plays<GeneratedSignal>(source) &&
               std::get<GeneratedSignal>(source.signal).sound == Sound::Tone;
    });
    addNumbers(tr("Frequency"), {field({tr("Frequency"), "Hz", 1.0, 22'000.0, 1, 10.0},
                                       signalPart(&GeneratedSignal::frequencyHz))});
    onlyIf(plays<LiveSignal>);
    addNumbers(tr("Channel"), {field({tr("Input channel"), "", 1.0, LiveSignal::kMaxChannel},
                                     signalPart(&LiveSignal::channel))});
    onlyIf(plays<FileSignal>);
    auto* file = new QPushButton;
    file->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    connect(file, &QPushButton::clicked, this, [=, this] { edit(tr("Signal"), chooseFile); });
    addRow(tr("File"), file, [file](const Source& source) {
        const Path& path = std::get<FileSignal>(source.signal).file;
        file->setText(toQt(path.filename()).replace("&", "&&"));
        file->setToolTip(plainTip(toQt(path)));
    });
    addFlag(tr("Loop"), signalPart(&FileSignal::loop));

    onlyIf(nullptr);
    addNumbers(tr("Level"), {field({tr("Level"), "dB", Source::kMinGainDb, Source::kMaxGainDb, 1},
                                   &Source::gainDb)});
}

void SourceForm::addMotionRows() {
    addChoice(
        tr("Motion"), {tr("Still"), tr("Orbit"), tr("Path")},
        [](const Source& source) { return static_cast<int>(source.motion.index()); },
        [this](Source& source, int kind) {
            if (kind == static_cast<int>(source.motion.index())) return;
            source.motion =
                motionOfKind(kind, positionAt(source.motion, document_.time()), document_);
        });

    const NumberSpec azimuth{tr("Azimuth"), "°", -180.0, 180.0, 1, 5.0, "az "};
    const NumberSpec elevation{tr("Elevation"), "°", -90.0, 90.0, 1, 5.0, "el "};
    const NumberSpec distance{tr("Distance"), "m", 0.0, Scene::kMaxDistanceM / 4, 2, 0.1, "r "};
    onlyIf(movesAs<Still>);
    addNumbers(tr("Position"), positionFields<Source>(motionPart(&Still::positionM)));
    addNumbers(tr("Bearing"),
               {bearingField(azimuth, 0), bearingField(elevation, 1), bearingField(distance, 2)});

    onlyIf(movesAs<Orbit>);
    addNumbers(tr("Start"), {field(azimuth, motionPart(&Orbit::azimuthRad), degrees(1.0)),
                             field(elevation, motionPart(&Orbit::elevationRad), degrees(1.0)),
                             field(distance, motionPart(&Orbit::radiusM))});
    addNumbers(tr("Speed"), {field({tr("Speed"), "°/s", -3600.0, 3600.0, 1, 5.0},
                                   motionPart(&Orbit::speedRadS), degrees(1.0))});
    addNumbers(tr("Centre"), positionFields<Source>(motionPart(&Orbit::centreM)));

    onlyIf(movesAs<Route>);
    auto* table = new WaypointTable([this](const Route& route) {
        document_.endGesture();
        edit(tr("Path"), [&](Source& source) { source.motion = route; });
    });
    addRow({}, table,
           [table](const Source& source) { table->display(std::get<Route>(source.motion)); });
}

/// One of azimuth, elevation and distance of a still source, as seen from the listener.
SourceForm::Number SourceForm::bearingField(const NumberSpec& spec, int part) {
    const auto bearingOf = [this](const Source& source) {
        const Vec3 offsetM =
            std::get<Still>(source.motion).positionM - document_.scene().listenerAt({});
        return Vec3{degrees(azimuthOf(offsetM)), degrees(elevationOf(offsetM)), norm(offsetM)};
    };
    return {spec, [=](const Source& source) { return bearingOf(source)[part]; },
            [=, this](Source& source, double shown) {
                Vec3 bearing = bearingOf(source);
                bearing[part] = shown;
                source.motion = Still{document_.scene().listenerAt({}) +
                                      directionDeg(bearing.x, bearing.y) * bearing.z};
            }};
}

SceneForm::SceneForm(SceneDocument& document)
    : Form(
          [&document](const QString& what, const Change& change) { document.edit(what, change); }) {
    addNumbers(tr("Listener"), positionFields<Scene>([](auto& scene) -> auto& {
                   return std::get<Still>(scene.listener).positionM;
               }));
    addNumbers(tr("Duration"),
               {field({tr("Duration"), "s", 0.0, Scene::kMaxDurationS, 1}, &Scene::durationS)});
    addRow({},
           hintLabel(tr("A rendered file lasts this long, and paths start again after it. "
                        "With 0 the scene has no set end.")),
           nullptr);
    connect(&document, &SceneDocument::changed, this,
            [this, &document] { display(document.scene()); });
}

}  // namespace pinna
