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

bool Lab::start(const LabSetup& setup) {
    const bool hasOutput = audio.setOutput({setup.audio});
    const bool hasHrtf = !setup.hrtf.empty() && hrtf.open(setup.hrtf);
    if (!hasHrtf) hrtf.open(defaultHrtfFile());
    const bool hasScene = !setup.scene.empty() && openScene(setup.scene);
    if (!hasScene) openDemo("quartet");
    const bool hasTracker = tracker.connectTo(setup.tracker);
    if (!hasTracker) tracker.connectTo("sim");

    const bool whole = hasOutput && hasTracker && (hasHrtf || setup.hrtf.empty()) &&
                       (hasScene || setup.scene.empty());
    audio.setPlaying(setup.play && whole);
    timer_.start(33);
    tick();
    return whole;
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
    return replaceScene(read, {}, tr("%1 (demo)").arg(capitalised(name)));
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
    bridge.poll();
    board.poll(document.scene(), document.time());
    emit ticked();
}

}  // namespace pinna
