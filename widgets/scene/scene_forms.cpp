#include "widgets/scene/scene_forms.h"

#include "core/scene/editing.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/common/layout.h"
#include "widgets/scene/motion_rows.h"

namespace pinna {
namespace {

/// The place of a member in an optional part of the scene, which must be there.
template <typename Part, typename Member>
auto within(std::optional<Part> Scene::* part, Member Part::* member) {
    return [=](auto& scene) -> auto& { return (*(scene.*part)).*member; };
}

template <typename Member>
auto lawPart(Member DistanceLaw::* member) {
    return [member](auto& scene) -> auto& { return scene.distance.*member; };
}

bool hasMeasuredRoom(const Scene& scene) {
    return scene.room && scene.room->isMeasured();
}

/// A preset says how large a room is and how it decays, and leaves the rest as it is.
Room shapedLike(Room room, const Room& preset) {
    room.rt60S = preset.rt60S;
    room.trebleRatio = preset.trebleRatio;
    room.sizeM = preset.sizeM;
    room.response.clear();
    return room;
}

}  // namespace

ListenerForm::ListenerForm(SceneDocument& document) : DocumentForm(document) {
    addMotionRows(*this);
    addHint(tr("This is where the head is. The tracker says which way it faces."));
}

RoomForm::RoomForm(SceneDocument& document) : DocumentForm(document) {
    addKindRow();
    onlyIf([](const Scene& scene) { return !scene.room; });
    addHint(tr("Nothing reflects. Choose a room to start from, then drag its walls."));

    onlyIf(hasMeasuredRoom);
    addFile(tr("Response"), within(&Scene::room, &Room::response),
            [this] { edit(tr("Room"), [this](Scene& scene) { chooseResponse(scene); }); });
    addFlag(tr("As is: keep its direct sound and level"),
            within(&Scene::room, &Room::responseAsIs));

    onlyIf([](const Scene& scene) { return scene.room.has_value(); });
    addNumber(field({tr("Level"), "dB", Room::kMinLevelDb, Room::kMaxLevelDb, 1},
                    within(&Scene::room, &Room::levelDb)));
    addShoeboxRows();
}

/// No room, then the presets, then a measured one.
void RoomForm::addKindRow() {
    const auto& presets = roomPresets();
    const int measured = static_cast<int>(presets.size()) + 1;
    addChoice(
        tr("Room"), QStringList{tr("None")} << presetNames(presets) << tr("Measured response…"),
        [=, &presets](const Scene& scene) {
            if (!hasShoebox(scene)) return scene.room ? measured : 0;
            const auto found = std::ranges::find_if(presets, [&](const RoomPreset& preset) {
                return shapedLike(*scene.room, preset.room) == *scene.room;
            });
            return found == presets.end() ? -1 : static_cast<int>(found - presets.begin()) + 1;
        },
        [=, this, &presets](Scene& scene, int index) {
            if (index == 0) {
                scene.room.reset();
            } else if (index == measured) {
                chooseResponse(scene);
            } else {
                scene.room = shapedLike(scene.room.value_or(Room{}), presets[index - 1].room);
            }
        });
}

void RoomForm::addShoeboxRows() {
    onlyIf(hasShoebox);
    addNumber(field({tr("RT60"), "s", Room::kMinRt60S, Room::kMaxRt60S, 2, 0.05},
                    within(&Scene::room, &Room::rt60S)));
    addNumber(field(
        {tr("Treble"), tr("% of RT60 at 8 kHz"), 100.0 * Room::kMinTrebleRatio, 100.0, 0, 5.0},
        within(&Scene::room, &Room::trebleRatio), 100.0));

    const auto side = [](const QString& name, int axis) {
        return Number{
            {name, "m", Room::kMinSideM, Room::kMaxSideM, 2, 0.5, QString("xyz"[axis]) + " "},
            [=](const Scene& scene) { return scene.room->sizeM[axis]; },
            [=](Scene& scene, double sideM) { scene.room->sizeM[axis] = sideM; }};
    };
    addNumbers(tr("Size"),
               {side(tr("Room length"), 0), side(tr("Room width"), 1), side(tr("Room height"), 2)});
    addPosition(
        tr("Centre"), [](const Scene& scene) { return scene.roomCentreM(); },
        [](Scene& scene) -> Vec3& { return scene.room->centreM.emplace(scene.roomCentreM()); });
    QPushButton* centre = button(tr("Centre on the listener"), [this] {
        edit(tr("Move room"), [](Scene& scene) { scene.room->centreM.reset(); });
    });
    addRow("", row({centre, kSpace}),
           [centre](const Scene& scene) { centre->setEnabled(scene.room->centreM.has_value()); });
    addFlag(tr("Early reflections"), within(&Scene::room, &Room::earlyReflections));
}

void RoomForm::chooseResponse(Scene& scene) {
    const auto file = askFileToOpen(this, tr("Choose a room's impulse response"),
                                    tr("Responses (*.wav *.flac *.sofa)"));
    if (!file) return;
    if (!scene.room) scene.room.emplace();
    scene.room->response = *file;
}

FieldForm::FieldForm(SceneDocument& document, const std::function<void()>& chooseFile)
    : DocumentForm(document) {
    onlyIf([](const Scene& scene) { return !scene.field; });
    addHint(
        tr("A sound field is an Ambisonic recording, AmbiX or FuMa. It surrounds the listener "
           "and stays put as the head turns. Choose a file, or drop one on the window."));
    addRow({}, row({button(tr("Choose a file…"), chooseFile), kSpace}), nullptr);

    onlyIf([](const Scene& scene) { return scene.field.has_value(); });
    addFile(tr("File"), within(&Scene::field, &SoundField::file), chooseFile);
    addChoice(
        tr("Format"), {tr("AmbiX (ACN, SN3D)"), tr("FuMa")},
        [](const Scene& scene) { return static_cast<int>(scene.field->format); },
        [](Scene& scene, int index) { scene.field->format = static_cast<FieldFormat>(index); });
    addNumber(field(levelSpec(), within(&Scene::field, &SoundField::gainDb)));
    addFlag(tr("Loop"), within(&Scene::field, &SoundField::loop));
    addFlag(tr("Mute"), within(&Scene::field, &SoundField::muted));
    QPushButton* remove = button(tr("Remove"), [this] {
        edit(tr("Remove sound field"), [](Scene& scene) { scene.field.reset(); });
    });
    addRow("", row({remove, kSpace}), nullptr);
}

SceneForm::SceneForm(SceneDocument& document) : DocumentForm(document) {
    addNumber(field({tr("Duration"), tr("s, then paths repeat"), 0.0, Scene::kMaxDurationS, 1, 1.0,
                     "", tr("no set end")},
                    &Scene::durationS));
    addEngineRows();
    addPropagationRows();
}

void SceneForm::addEngineRows() {
    addNumber(
        field({tr("Active sources"), tr("at most"), 0.0, Scene::kMaxSources, 0, 1.0, "", tr("all")},
              &Scene::maxActive));
    addChoice(
        tr("Engine"), {tr("Direct"), tr("Ambisonic")},
        [](const Scene& scene) { return static_cast<int>(scene.panning); },
        [](Scene& scene, int index) { scene.panning = static_cast<Panning>(index); });
    onlyIf([](const Scene& scene) { return scene.panning == Panning::Ambisonic; });
    addNumber(field({tr("Order"), "", 1.0, kMaxAmbisonicOrder}, &Scene::ambisonicOrder));
    onlyIf([](const Scene& scene) { return scene.panning == Panning::Ambisonic || scene.field; });
    addChoice(
        tr("Decoder"), {tr("MagLS"), tr("AllRAD")},
        [](const Scene& scene) { return static_cast<int>(scene.decoder); },
        [](Scene& scene, int index) { scene.decoder = static_cast<Decoder>(index); });
    onlyIf(nullptr);
}

void SceneForm::addPropagationRows() {
    const auto hasTable = [](const Scene& scene) { return !scene.distance.byDistanceM.empty(); };
    addHeading(tr("Propagation"));
    addNumber(field(dopplerSpec(tr("× physical")), &Scene::doppler));
    addChoice(tr("Distance gain"), {tr("By a law"), tr("By a table")}, hasTable,
              [=](Scene& scene, int byTable) {
                  if (byTable == static_cast<int>(hasTable(scene))) return;
                  scene.distance.byDistanceM = byTable ? tableOf(scene.distance) : GainTable{};
              });
    onlyIf(std::not_fn(hasTable));
    addNumbers("", {field({tr("Exponent"), "", 0.0, DistanceLaw::kMaxExponent, 2, 0.1, "1 / r ^ "},
                          lawPart(&DistanceLaw::exponent)),
                    field({tr("Reference distance"), "m", DistanceLaw::kMinReferenceM,
                           Scene::kMaxDistanceM, 2, 0.1, tr("from ")},
                          lawPart(&DistanceLaw::referenceM))});
    onlyIf(hasTable);
    addGainTable(tr("Distance table"), {tr("Distance"), "m", 0.0, Scene::kMaxDistanceM, 2, 10.0},
                 1.0, lawPart(&DistanceLaw::byDistanceM));
    onlyIf(nullptr);
    addNumber(field({tr("Range"), "m", 0.0, Scene::kMaxDistanceM, 1, 1.0, "", tr("no limit")},
                    lawPart(&DistanceLaw::rangeM)));
    addFlag(tr("Near field"), &Scene::nearField);
    addFlag(
        tr("Air absorbs treble"), [](const Scene& scene) { return scene.air.has_value(); },
        [](Scene& scene, bool on) { scene.air = on ? std::optional(Air{}) : std::nullopt; });
    onlyIf([](const Scene& scene) { return scene.air.has_value(); });
    addNumbers("", {field({tr("Temperature"), "°C", Air::kMinTemperatureC, Air::kMaxTemperatureC},
                          within(&Scene::air, &Air::temperatureC)),
                    field({tr("Humidity"), tr("% humidity"), 0.0, 100.0, 0, 5.0},
                          within(&Scene::air, &Air::humidityPercent))});
}

}  // namespace pinna
