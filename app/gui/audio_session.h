#pragma once

#include <QObject>

#include "app/gui/scene_feed.h"

namespace pinna {

/// What the window plays, and on which output. A change that fails is
/// reported in the notices, and leaves everything as it was.
class AudioSession : public QObject {
    Q_OBJECT

public:
    AudioSession(Notices& notices, Latest<HeadPose>& pose);

    /// `aftermath` is said if it fails, in place of which output stays.
    bool setOutput(const AudioOutput& output, const QString& aftermath = {});
    /// Nothing plays while their filters are for another rate than the output's.
    void setEars(const Ears& ears);
    /// With `rewind`, time starts again.
    bool setScene(const Scene& scene, bool rewind);

    void setPlaying(bool playing);
    void stop();
    void setVolumeDb(double levelDb);
    void startRecording(const Path& file);
    void stopRecording();

    /// Plays a listening test instead, while the scene waits where it is.
    void enterBooth(std::shared_ptr<Booth> booth);
    void leaveBooth();

    Playback& playback() { return *playback_; }
    const std::shared_ptr<Monitor>& monitor() const { return monitor_; }
    const SceneFeed& feed() const { return *feed_; }
    bool isPlaying() const { return playing_; }
    double volumeDb() const { return volumeDb_; }

    /// Call at display rate: notices a lost device and errors of the disk.
    void poll();

signals:
    void changed();
    void rateChanged();

private:
    void play(const Scene& scene, Arranger::Start start);
    void reopen(const AudioOutput& output, Warnings& warnings);
    void playOn(std::unique_ptr<AudioDevice> device);

    Notices& notices_;
    Latest<HeadPose>& pose_;
    std::shared_ptr<Monitor> monitor_ = std::make_shared<Monitor>();
    std::unique_ptr<Playback> playback_;
    std::optional<SceneFeed> feed_;
    int inputChannels_ = 0;
    Ears ears_;
    Scene scene_;
    std::shared_ptr<Booth> booth_;
    bool playing_ = false;
    double volumeDb_ = 0.0;
    Path recordingFile_;
    long lastBuffers_ = 0;
    int pollsWithoutSound_ = 0;
};

}  // namespace pinna
