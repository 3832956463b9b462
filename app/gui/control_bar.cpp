#include "app/gui/control_bar.h"

#include <algorithm>

#include <QAbstractItemView>
#include <QLabel>
#include <QSlider>
#include <QToolButton>

#include "app/gui/connection/connect_dialog.h"
#include "app/gui/connection/recent_trackers.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/common/form.h"
#include "widgets/common/icons.h"

namespace pinna {
namespace {

/// The list shows in full what the box has to shorten.
void widenList(QComboBox& box) {
    box.view()->setMinimumWidth(box.view()->sizeHintForColumn(0) + 24);
}

/// Selects the entry that stands for `value`, which is added on top if it is new.
void selectEntry(QComboBox& box, const QString& text, const QString& value) {
    if (box.findData(value) < 0) box.insertItem(0, text, value);
    box.setCurrentIndex(box.findData(value));
    box.setItemText(box.currentIndex(), text);
    box.setToolTip(plainTip(text + "\n" + value));
    widenList(box);
}

}  // namespace

ControlBar::ControlBar(Lab& lab) : QToolBar(tr("Controls")), lab_(lab) {
    setMovable(false);
    setIconSize({20, 20});
    addTransport();
    addTracker();
    addHrtf();
    addOutput();
}

QComboBox* ControlBar::addBox(const QString& name, int fewestLetters, int mostLetters) {
    QLabel* label = plainLabel(name);
    label->setContentsMargins(10, 0, 4, 0);
    addWidget(label);
    QComboBox* box = choiceBox(name, {});
    box->setMinimumContentsLength(fewestLetters);
    if (mostLetters > fewestLetters) {
        QSizePolicy policy(QSizePolicy::Expanding, QSizePolicy::Fixed);
        policy.setHorizontalStretch(mostLetters);
        box->setSizePolicy(policy);
        box->setMaximumWidth((mostLetters + 4) * fontMetrics().horizontalAdvance('x'));
    }
    box->setFocusPolicy(Qt::TabFocus);
    addWidget(box);
    return box;
}

void ControlBar::addTransport() {
    AudioSession& audio = lab_.audio;
    play =
        addAction(tr("&Play"), Qt::Key_Space, this, [&] { audio.setPlaying(!audio.isPlaying()); });
    stop = addAction(icon(Glyph::Stop), tr("&Stop"), Qt::SHIFT | Qt::Key_Space, &audio,
                     &AudioSession::stop);
    record = addAction(
        icon(Glyph::Record), tr("&Record to a file…"), Qt::CTRL | Qt::Key_R, this, [&](bool on) {
            if (!on) {
                audio.stopRecording();
            } else if (const auto file =
                           askFileToSave(this, tr("Record to"), "WAV (*.wav)", "recording.wav")) {
                audio.startRecording(*file);
            }
            record->setChecked(audio.playback().recorder().isRecording());
        });
    record->setCheckable(true);
    connect(&audio, &AudioSession::changed, this, [&] {
        play->setIcon(icon(audio.isPlaying() ? Glyph::Pause : Glyph::Play));
        play->setText(audio.isPlaying() ? tr("&Pause") : tr("&Play"));
        play->setToolTip(audio.isPlaying() ? tr("Pause (Space)") : tr("Play (Space)"));
        record->setChecked(audio.playback().recorder().isRecording());
    });

    QLabel* clock = plainLabel();
    clock->setAlignment(Qt::AlignCenter);
    clock->setMinimumWidth(fontMetrics().horizontalAdvance(" 00:00.0 "));
    addWidget(clock);
    addSeparator();
    connect(&lab_, &Lab::ticked, this, [=, this] {
        const auto tenths = static_cast<long>(lab_.document.time().elapsedS * 10.0);
        clock->setText(
            QString::asprintf("%ld:%02ld.%ld", tenths / 600, tenths / 10 % 60, tenths % 10));
    });
}

void ControlBar::addTracker() {
    QComboBox* box = addBox(tr("Tracker"), 15, 50);
    for (const RecentTracker& recent : recentTrackers()) box->addItem(recent.label, recent.spec);
    box->addItem(tr("Simulated head"), "sim");
    box->addItem(tr("Simulated, with flaws"), "sim-raw");
    box->addItem(tr("Simulated head, following a script…"));
    box->addItem(tr("Replay a sensor log…"));
    box->addItem(tr("Connect a tracker…"));
    const auto refresh = [=, this] {
        selectEntry(*box, lab_.tracker.label(), toQt(lab_.tracker.spec()));
    };
    connect(&lab_.tracker, &TrackerSession::connected, this, [=, this] {
        const TrackerSession& tracker = lab_.tracker;
        if (tracker.port() && tracker.port()->protocol) {
            rememberTracker({tracker.label(), toQt(tracker.spec())});
            box->removeItem(box->findText(tracker.label()));
        }
        refresh();
    });
    connect(box, &QComboBox::activated, this, [=, this](int index) {
        if (box->currentData().isValid()) {
            lab_.tracker.connectTo(box->currentData().toString().toStdString());
        } else if (index == box->count() - 1) {
            askForTracker();
        } else if (index == box->count() - 2) {
            askForReplay();
        } else if (const auto file =
                       askFileToOpen(this, tr("Choose a head motion"), tr("Poses (*.csv)"))) {
            lab_.tracker.connectTo("sim:" + file->string());
        }
        refresh();
    });

    recentre = addAction(icon(Glyph::Recentre), tr("Re&centre"), Qt::Key_C, &lab_.tracker,
                         &TrackerSession::recentre);
    recentre->setToolTip(tr("Make the way you face now the front (C)"));
    qobject_cast<QToolButton*>(widgetForAction(recentre))
        ->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    addSeparator();
}

void ControlBar::askForTracker() {
    (new ConnectDialog(lab_, lab_.tracker, this))->open();
}

void ControlBar::askForReplay() {
    const auto file =
        askFileToOpen(this, tr("Replay a sensor log"), tr("Sensor logs (*.csv *.txt *.tsv)"));
    if (file) lab_.tracker.connectTo("replay:" + file->string());
}

void ControlBar::addHrtf() {
    QComboBox* sets = addBox(tr("HRTF"), 17, 40);
    sets->addItem(tr("Open a set…"));
    QComboBox* quality = addBox(tr("Quality"), 5, 5);
    for (const std::string& name : allNames(kQualityNames)) quality->addItem(toQt(name));
    quality->setToolTip(tr("Filters of 32 taps, of 128 taps, or as long as they were measured"));
    addSeparator();

    const auto refresh = [=, this] {
        if (lab_.hrtf.sets().empty()) return;
        const HrtfSet& set = *lab_.hrtf.sets().front().set;
        selectEntry(*sets, toQt(set.name), toQt(set.file));
        quality->setCurrentIndex(static_cast<int>(lab_.hrtf.quality()));
    };
    connect(&lab_.hrtf, &HrtfSession::changed, this, refresh);
    connect(sets, &QComboBox::activated, this, [=, this] {
        if (sets->currentData().isValid()) {
            lab_.hrtf.open(toPath(sets->currentData().toString()));
        } else {
            askForHrtf();
        }
        refresh();
    });
    connect(quality, &QComboBox::activated, this,
            [this](int index) { lab_.hrtf.setQuality(static_cast<Quality>(index)); });
}

void ControlBar::askForHrtf() {
    const auto file = askFileToOpen(this, tr("Open an HRTF set"), HrtfSession::kFileFilter);
    if (file) lab_.hrtf.open(*file);
}

void ControlBar::addOutput() {
    QComboBox* box = addBox(tr("Output"), 8, 30);
    const auto outputs = std::make_shared<std::vector<AudioOutput>>();
    const auto refresh = [=, this] {
        const AudioOutput current = lab_.audio.playback().output();
        if (std::ranges::find(*outputs, current) == outputs->end()) outputs->push_back(current);
        box->clear();
        for (const AudioOutput& output : *outputs) box->addItem(toQt(output.label()));
        box->addItem(tr("Look for outputs"));
        box->setCurrentText(toQt(current.label()));
        box->setToolTip(plainTip(box->currentText()));
        widenList(*box);
    };
    connect(&lab_.audio, &AudioSession::changed, this, refresh);
    connect(box, &QComboBox::activated, this, [=, this](std::size_t index) {
        if (index < outputs->size()) {
            lab_.chooseOutput(AudioOutput((*outputs)[index]));
            return;
        }
        *outputs = listAudioOutputs();  // Only on request: probing cards is slow, and may click.
        refresh();
        QMetaObject::invokeMethod(box, &QComboBox::showPopup, Qt::QueuedConnection);
    });

    auto* volume = new QSlider(Qt::Horizontal);
    volume->setRange(kLeastVolumeDb, kMostVolumeDb);
    volume->setMinimumWidth(60);
    volume->setMaximumWidth(110);
    volume->setAccessibleName(tr("Volume"));
    QLabel* level = plainLabel("0 dB");
    level->setContentsMargins(10, 0, 4, 0);
    level->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    level->setMinimumWidth(fontMetrics().horizontalAdvance(tr("Volume −50 dB")) + 14);
    addWidget(level);
    addWidget(volume);
    const auto setVolume = [=, this](int levelDb) {
        lab_.audio.setVolumeDb(levelDb);
        level->setText(tr("Volume %1 dB").arg(number(levelDb, 0)));
    };
    connect(volume, &QSlider::valueChanged, this, setVolume);
    setVolume(0);
    connect(&lab_, &Lab::started, this,
            [=, this] { volume->setValue(qRound(lab_.audio.volumeDb())); });
}

}  // namespace pinna
