#pragma once

#include <QTimer>

#include "app/gui/board_session.h"
#include "app/gui/bridge_session.h"
#include "app/gui/hrtf_session.h"
#include "app/gui/tracker_session.h"
#include "widgets/plots/strip_chart.h"
#include "widgets/scene/scene_document.h"

namespace pinna {

/// What the lab starts with. Whatever of it fails is reported, and replaced by the default.
struct LabSetup {
    Path scene;  ///< Empty for the demo.
    Path hrtf;   ///< Empty for KEMAR.
    std::string tracker = "sim";
    AudioApi audio = AudioApi::Auto;
    bool play = false;
};

/// Everything that runs whichever page is open. Pages and bars are views of this.
class Lab : public QObject {
    Q_OBJECT

    Latest<HeadPose> pose_;  ///< From the device thread to the audio thread.
    Latest<HeadPose> unheardPose_;

public:
    explicit Lab(Notices& shownNotices);

    /// Says whether all of the setup could be had.
    bool start(const LabSetup& setup);

    Notices& notices;
    AudioSession audio;
    HrtfSession hrtf;
    BoardSession board;
    TrackerSession tracker;
    TrackerSession secondTracker;  ///< Only to compare the first with.
    SceneDocument document;
    BridgeSession bridge;
    TimeWindow timeWindow;

    /// All simulated sensors sit on one head.
    void turnSimulatedHead(const YawPitchRoll& change);

    // A scene that cannot be read or played leaves the one in use as it is.
    bool openScene(const Path& file);
    /// By its name among `demoScenes()`.
    bool openDemo(const QString& name);
    void newScene();
    bool saveScene(const Path& file);

    static QStringList demoScenes();
    /// Empty if the scene has not been saved.
    const Path& sceneFile() const { return sceneFile_; }
    const QString& sceneTitle() const { return sceneTitle_; }

signals:
    /// At display rate, after the sessions have been polled.
    void ticked();
    void sceneReplaced();
    void sceneRenamed();

private:
    bool replaceScene(const std::function<Scene(Warnings&)>& read, const Path& file,
                      const QString& title);
    void tick();

    Path sceneFile_;
    QString sceneTitle_;
    QTimer timer_;
};

}  // namespace pinna
