#pragma once

#include <QObject>

#include "devices/audio/playback.h"
#include "widgets/common/notices.h"

namespace pinna {

/// What the window plays, through which HRTF set and on which output. A change that fails is
/// reported in the notices, and leaves everything as it was.
class AudioSession : public QObject {
    Q_OBJECT

public:
    AudioSession(Notices& notices, Latest<Rotation>& pose);

    bool setOutput(const AudioOutput& output);
    bool openHrtf(const Path& file);
    bool setQuality(Quality quality);
    /// With `rewind`, time starts again.
    bool setScene(const Scene& scene, bool rewind);

    void setPlaying(bool playing);
    void stop();
    void setVolumeDb(double levelDb);
    void startRecording(const Path& file);
    void stopRecording();

    Playback& playback() { return *playback_; }
    bool isPlaying() const { return playing_; }
    Quality quality() const { return quality_; }
    /// Both are null until a set has been opened.
    const std::shared_ptr<const HrtfSet>& hrtfSet() const { return set_; }
    const std::shared_ptr<const HrtfFilters>& filters() const { return filters_; }

    /// Call at display rate: notices a lost device and errors of the disk.
    void poll();

signals:
    void changed();

private:
    bool useHrtf(const std::function<std::shared_ptr<const HrtfSet>()>& load, Quality quality);
    void reopen(const AudioOutput& output, Warnings& warnings);

    Notices& notices_;
    Latest<Rotation>& pose_;
    std::unique_ptr<Playback> playback_;
    int inputChannels_ = 0;
    std::shared_ptr<const HrtfSet> set_;
    std::shared_ptr<const HrtfFilters> filters_;
    Quality quality_ = Quality::Normal;
    Scene scene_;
    bool playing_ = false;
    double volumeDb_ = 0.0;
    Path recordingFile_;
    long lastBuffers_ = 0;
    int pollsWithoutSound_ = 0;
};

}  // namespace pinna
