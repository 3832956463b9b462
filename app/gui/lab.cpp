#include "app/gui/lab.h"

#include <set>

#include <QDir>

#include "core/hrtf/open.h"
#include "core/scene/scene_file.h"
#include "widgets/common/text.h"

/// A static library's resources are linked only if something asks for them, outside any namespace.
static void loadDatasets() {
    Q_INIT_RESOURCE(datasets);
}

namespace pinna {

Lab::Lab(Notices& shownNotices)
    : notices(shownNotices),
      audio(notices, pose_),
      hrtf(notices, audio),
      board(notices, audio),
      tracker(notices, pose_),
      secondTracker(notices, unheardPose_),
      document([this](const Scene& scene) { return audio.setScene(scene, false); }),
      bridge(notices, tracker, document) {
    loadDatasets();
    connect(&timer_, &QTimer::timeout, this, &Lab::tick);
    connect(&secondTracker, &TrackerSession::connected, this, [this] {
        if (!tracker.simulator() || !secondTracker.simulator()) return;
        secondTracker.simulator()->turn(tracker.simulator()->steering());
    });
    connect(&tracker, &TrackerSession::received, this,
            [this](std::span<const TrackerReading> readings, double originS) {
                timeWindow.follow(readings.back().raw.timeS - originS);
            });
}

bool Lab::start(const LabSetup& setup, const LastUse& last) {
    bool whole = true;
    chosenOutput_ = last.output;
    audio.setVolumeDb(last.volumeDb);
    if (setup.audio) {
        whole = audio.setOutput({*setup.audio});
    } else {
        resumeOutput();
    }

    const auto openEither = [&](const Path& asked, const Path& before, const QString& standIn,
                                const std::function<bool(const Path&)>& open) {
        if (asked.empty() && before.empty()) return false;
        if (open(asked.empty() ? before : asked)) return true;
        if (asked.empty()) {
            notices.add(Notices::Kind::Note, tr("%1 stands in for %2, which was open last time.")
                                                 .arg(standIn, toQt(before.filename())));
        } else {
            whole = false;
        }
        return false;
    };
    if (last.quality != hrtf.quality()) hrtf.setQuality(last.quality);
    if (!openEither(setup.hrtf, last.hrtf, "KEMAR", [this](auto& file) { return hrtf.open(file); }))
        hrtf.open(defaultHrtfFile());
    if (!openEither(setup.scene, last.scene, tr("A demo"),
                    [this](auto& file) { return openScene(file); }))
        openDemo(demoScenes().contains(last.demo) ? last.demo : "quartet");

    if (setup.tracker.empty()) {
        resumeTracker(last.tracker);
    } else if (!tracker.connectTo(setup.tracker)) {
        whole = false;
    }
    if (!tracker.isConnected()) tracker.connectTo("sim");

    audio.setPlaying(setup.play && whole);
    timer_.start(33);
    emit started();
    tick();
    return whole;
}

void Lab::resumeOutput() {
    const bool wasChosen = chosenOutput_ != AudioOutput();
    if (wasChosen && audio.setOutput(chosenOutput_, tr("Another output is looked for."))) return;
    chosenOutput_ = {};
    audio.setOutput({});
}

/// A log has been played, a board has its own page, and no UDP port is opened unasked.
void Lab::resumeTracker(const std::string& spec) {
    const std::optional<TrackerSpec> port = portSpecOf(spec);
    const QString name = toQt(spec);
    if (port && port->link == Link::Udp) {
        notices.add(
            Notices::Kind::Note,
            tr("The tracker was %1 last time. Its port stays closed until you connect.").arg(name));
        notices.offer(name, {tr("Connect"), [=, this] { tracker.connectTo(spec); }});
    } else if ((port || spec.starts_with("sim-raw")) && !tracker.connectTo(spec)) {
        notices.add(Notices::Kind::Note,
                    tr("The simulated head stands in for %1, the tracker of last time.").arg(name));
    }
}

LastUse Lab::use() const {
    const auto absolute = [](const Path& file) {
        return file.empty() ? file : toPath(QDir().absoluteFilePath(toQt(file)));
    };
    const Path set = hrtf.sets().empty() ? Path() : hrtf.sets().front().set->file;
    return {.scene = absolute(sceneFile_),
            .demo = sceneFile_.empty() ? demo_ : QString(),
            .hrtf = set.empty() || set == defaultHrtfFile() ? Path() : absolute(set),
            .quality = hrtf.quality(),
            .tracker = tracker.spec(),
            .output = chosenOutput_,
            .volumeDb = audio.volumeDb()};
}

void Lab::chooseOutput(const AudioOutput& output) {
    if (audio.setOutput(output)) chosenOutput_ = output;
}

void Lab::turnSimulatedHead(const YawPitchRoll& change) {
    for (SteeredHead* head :
         std::set{tracker.simulator(), secondTracker.simulator(), board.simulatedHead()}) {
        if (head) head->turn(change);
    }
}

bool Lab::openScene(const Path& file) {
    return replaceScene([&](Warnings& warnings) { return readScene(file, warnings); }, file,
                        toQt(file.filename()));
}

QStringList Lab::demoScenes() {
    return QDir(":/scenes").entryList().replaceInStrings(".json", "");
}

bool Lab::openDemo(const QString& name) {
    const auto read = [&](Warnings& warnings) {
        QFile file(":/scenes/" + name + ".json");
        if (!file.open(QFile::ReadOnly)) throw Error("there is no demo " + name.toStdString());
        return parseScene(file.readAll().toStdString(), toPath(name), warnings);
    };
    if (!replaceScene(read, {}, tr("%1 (demo)").arg(capitalised(name)))) return false;
    demo_ = name;
    return true;
}

void Lab::newScene() {
    replaceScene([](Warnings&) { return Scene(); }, {}, tr("Untitled"));
}

bool Lab::replaceScene(const std::function<Scene(Warnings&)>& read, const Path& file,
                       const QString& title) {
    Scene scene;
    if (!notices.attempt([&](Warnings& warnings) { scene = read(warnings); }) ||
        !audio.setScene(scene, true)) {
        return false;
    }
    sceneFile_ = file;
    sceneTitle_ = title;
    demo_.clear();
    document.setElapsed(0.0);
    document.reset(scene);
    emit sceneReplaced();
    emit sceneRenamed();
    return true;
}

bool Lab::saveScene(const Path& file) {
    if (!notices.attempt([&](Warnings&) { writeScene(document.scene(), file); })) return false;
    sceneFile_ = file;
    sceneTitle_ = toQt(file.filename());
    document.history().setClean();
    emit sceneRenamed();
    return true;
}

void Lab::tick() {
    audio.poll();
    tracker.poll();
    secondTracker.poll();
    document.setElapsed(audio.playback().engine().elapsedS());
    document.setHead(tracker.worldFromHead(), tracker.headOffsetM());
    if (!audio.feed().isOpening()) bridge.poll();
    board.poll(document.scene(), document.time());
    emit ticked();
}

}  // namespace pinna
