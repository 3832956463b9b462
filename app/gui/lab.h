#pragma once

#include <QTimer>

#include "app/gui/board_session.h"
#include "app/gui/bridge_session.h"
#include "app/gui/hrtf_session.h"
#include "app/gui/tracker_session.h"
#include "widgets/plots/strip_chart.h"
#include "widgets/scene/scene_document.h"

namespace pinna {

/// What the lab is asked to start with. Whatever of it fails is reported, and replaced by the
/// default. What is left empty is as it was last time.
struct LabSetup {
    Path scene;
    Path hrtf;
    std::string tracker;
    std::optional<AudioApi> audio;
    bool play = false;
};

/// What was in use when the lab was left. Whatever is empty stands for the default.
struct LastUse {
    Path scene;
    QString demo;
    Path hrtf;
    Quality quality = Quality::Normal;
    std::string tracker;
    AudioOutput output;
    double volumeDb = 0.0;
};

/// Everything that runs whichever page is open. Pages and bars are views of this.
class Lab : public QObject {
    Q_OBJECT

    Latest<HeadPose> pose_;  ///< From the device thread to the audio thread.
    Latest<HeadPose> unheardPose_;

public:
    explicit Lab(Notices& shownNotices);

    /// Says whether all of the setup could be had.
    bool start(const LabSetup& setup, const LastUse& last = {});
    LastUse use() const;
    /// Unlike one that is found automatically, it is used again at the next start.
    void chooseOutput(const AudioOutput& output);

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
    void started();
    void sceneReplaced();
    void sceneRenamed();

private:
    bool replaceScene(const std::function<Scene(Warnings&)>& read, const Path& file,
                      const QString& title);
    void resumeOutput();
    void resumeTracker(const std::string& spec);
    void tick();

    AudioOutput chosenOutput_;
    Path sceneFile_;
    QString demo_;
    QString sceneTitle_;
    QTimer timer_;
};

}  // namespace pinna
