#include "widgets/scene/source_form.h"

#include <QToolButton>

#include "core/base/units.h"
#include "core/scene/editing.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/common/icons.h"
#include "widgets/common/layout.h"
#include "widgets/scene/motion_rows.h"

namespace pinna {
namespace {

constexpr int kFileChoice = kSoundNames.size();
constexpr int kLiveChoice = kFileChoice + 1;

template <typename Kind>
bool plays(const Source& source) {
    return std::holds_alternative<Kind>(source.signal);
}

/// The place of a member in a source's signal.
template <typename Kind, typename Member>
auto signalPart(Member Kind::* member) {
    return [member](auto& source) -> auto& { return std::get<Kind>(source.signal).*member; };
}

template <typename Member>
auto directivityPart(Member Directivity::* member) {
    return [member](auto& source) -> auto& { return source.directivity.*member; };
}

}  // namespace

std::optional<Path> askForAudioFile(QWidget* parent, const QString& title) {
    return askFileToOpen(
        parent, title,
        QObject::tr("Audio (*.wav *.flac *.ogg *.opus *.mp3 *.aif *.aiff *.amb *.caf)"));
}

std::optional<Signal> askForFileSignal(QWidget* parent) {
    const auto file = askForAudioFile(parent, QObject::tr("Choose an audio file"));
    return file ? std::optional<Signal>(FileSignal{*file, true}) : std::nullopt;
}

SourceForm::SourceForm(SceneDocument& document) : DocumentForm(document) {
    addSignalRows();
    addFileRows();
    addTransportRow();
    addMotionRows(*this);
    addFlag(
        tr("Locked to the head"), [](const Source& source) { return source.headLocked; },
        [&document](Source& source, bool locked) {
            setHeadLocked(source, locked, document.now());
        });
    addDirectivityRows();
    addNumber(field(dopplerSpec(tr("× the scene's")), &Source::doppler));
    addChoice(
        tr("Priority"),
        {tr("1, the last to give way"), "2", "3", "4", tr("5, the first to give way")},
        [](const Source& source) { return source.priority - 1; },
        [](Source& source, int index) { source.priority = index + 1; });
}

void SourceForm::addSignalRows() {
    QStringList choices;
    for (const std::string& name : allNames(kSoundNames)) choices.append(capitalised(toQt(name)));
    addChoice(
        tr("Signal"), choices << tr("Audio file…") << tr("Live input"),
        [](const Source& source) {
            const auto* generated = std::get_if<GeneratedSignal>(&source.signal);
            if (generated) return static_cast<int>(generated->sound);
            return plays<FileSignal>(source) ? kFileChoice : kLiveChoice;
        },
        [this](Source& source, int choice) {
            if (choice == kFileChoice)
                source.signal = askForFileSignal(this).value_or(source.signal);
            if (choice == kLiveChoice) source.signal = LiveSignal{};
            if (choice < kFileChoice) source.signal = GeneratedSignal{static_cast<Sound>(choice)};
        });

    onlyIf([](const Source& source) {
        return plays<GeneratedSignal>(source) &&
               std::get<GeneratedSignal>(source.signal).sound == Sound::Tone;
    });
    addNumber(field({tr("Frequency"), "Hz", 1.0, 22'000.0, 1, 10.0},
                    signalPart(&GeneratedSignal::frequencyHz)));
    onlyIf(plays<LiveSignal>);
    addNumbers(tr("Channel"), {field({tr("Input channel"), "", 1.0, LiveSignal::kMaxChannel},
                                     signalPart(&LiveSignal::channel))});
    onlyIf(nullptr);
}

void SourceForm::addFileRows() {
    onlyIf(plays<FileSignal>);
    addFile(tr("File"), signalPart(&FileSignal::file), [this] {
        if (const auto signal = askForFileSignal(this)) {
            edit(tr("Signal"), [&](Source& source) { source.signal = *signal; });
        }
    });
    addNumber(field({tr("Channel"), "", 0.0, 1024.0, 0, 1.0, "", tr("all, mixed")},
                    signalPart(&FileSignal::channel)));
    addFlag(tr("Loop"), signalPart(&FileSignal::loop));

    onlyIf([](const Source& source) {
        return plays<FileSignal>(source) && std::get<FileSignal>(source.signal).loop;
    });
    addNumbers("", {field({tr("Loop start"), "s", 0.0, Scene::kMaxDurationS, 3, 0.1, tr("from ")},
                          signalPart(&FileSignal::loopStartS)),
                    field({tr("Loop end"), "s", 0.0, Scene::kMaxDurationS, 3, 0.1, tr("to "),
                           tr("to the end")},
                          signalPart(&FileSignal::loopEndS))});
    onlyIf(nullptr);
}

/// The level, and beside it a button for each `Transport`.
void SourceForm::addTransportRow() {
    QDoubleSpinBox* level = numberBox(levelSpec());
    connect(level, &QDoubleSpinBox::valueChanged, this, [this](double levelDb) {
        if (!document().selected()) return;
        document().editSource(document().selected()->id, tr("Level"),
                              [&](Source& source) { source.gainDb = levelDb; });
    });
    const auto key = [this](Transport transport, Glyph glyph, const QString& name) {
        auto* result = new QToolButton;
        result->setIcon(icon(glyph));
        result->setCheckable(true);
        result->setToolTip(name);
        result->setAccessibleName(name);
        connect(result, &QToolButton::clicked, this,
                [=, this] { edit(name, [&](Source& source) { source.transport = transport; }); });
        return result;
    };
    const std::array keys{key(Transport::Playing, Glyph::Play, tr("Play source")),
                          key(Transport::Paused, Glyph::Pause, tr("Pause source")),
                          key(Transport::Stopped, Glyph::Stop, tr("Stop source"))};
    addRow(tr("Level"), row({{level, 1}, keys[0], keys[1], keys[2]}), [=](const Source& source) {
        const QSignalBlocker quiet(level);
        level->setValue(source.gainDb);
        for (int i = 0; i < std::ssize(keys); ++i) {
            keys[i]->setChecked(i == static_cast<int>(source.transport));
        }
    });
}

void SourceForm::addDirectivityRows() {
    const auto& presets = directivityPresets();
    addChoice(
        tr("Directivity"), presetNames(presets),
        [&presets](const Source& source) {
            const auto found = std::ranges::find(presets, source.directivity.byAngleRad,
                                                 &DirectivityPreset::byAngleRad);
            return found == presets.end() ? -1 : static_cast<int>(found - presets.begin());
        },
        [this, &presets](Source& source, int index) {
            // A source that gets its first lobe faces the listener, and so does not fall silent.
            if (source.directivity == Directivity{} && !presets[index].byAngleRad.empty()) {
                setFacing(source.directivity, document().now().toListenerM(source));
            }
            source.directivity.byAngleRad = presets[index].byAngleRad;
        });

    onlyIf([](const Source& source) { return !source.directivity.byAngleRad.empty(); });
    Number azimuth = field(azimuthSpec(tr("Facing azimuth")),
                           directivityPart(&Directivity::azimuthRad), degrees(1.0));
    azimuth.get = [](const Source& source) {
        return degrees(wrapped(source.directivity.azimuthRad));
    };
    addNumbers(tr("Facing"),
               {azimuth, field(elevationSpec(tr("Facing elevation")),
                               directivityPart(&Directivity::elevationRad), degrees(1.0))});
    addGainTable(tr("Directivity table"), {tr("Angle"), "°", 0.0, 180.0, 1, 30.0}, degrees(1.0),
                 directivityPart(&Directivity::byAngleRad));
    onlyIf(nullptr);
}

}  // namespace pinna
