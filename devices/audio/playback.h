#pragma once

#include <thread>

#include "core/base/latest.h"
#include "core/render/arranger.h"
#include "core/render/engine.h"
#include "core/tracking/head_pose.h"
#include "devices/audio/audio_device.h"
#include "devices/audio/monitor.h"
#include "devices/audio/recorder.h"

namespace pinna {

class Booth;

/// The engine running on an audio device, with the disk thread that feeds and records it.
/// It starts paused and empty. All calls come from one control thread, but `play` may come from
/// any, one call at a time.
class Playback {
public:
    struct Status {
        double load = 0.0;  ///< The share of real time that rendering takes.
        long dropouts = 0;
        long buffers = 0;  ///< Stops counting when the device is lost.
        double latencyS = 0.0;
    };

    /// `pose` and `monitor` are read by the audio thread alone, and must outlive this.
    Playback(std::unique_ptr<AudioDevice> device, Latest<HeadPose>& pose, Monitor& monitor);
    ~Playback();

    AudioOutput output() const { return device_->output(); }
    const AudioFormat& format() const { return format_; }
    Engine& engine() { return engine_; }
    Recorder& recorder() { return recorder_; }

    /// If a signal cannot be opened this throws, and the scene before plays on.
    void play(const Scene& scene, const Ears& ears, Arranger::Start start);

    /// Adds a listening test's sound, and leaves the monitor out; or with `on` false, fades it out.
    void setBooth(std::shared_ptr<Booth> booth, bool on);

    Status status() const;
    /// What has gone wrong on the disk thread since the last call.
    Warnings takeProblems();

private:
    struct BoothUse {
        std::shared_ptr<Booth> booth;
        bool on = false;
    };

    void onBuffer(std::span<float> out, const float* input) noexcept;
    void serveDisk(const std::stop_token& stop);

    AudioFormat format_;
    Latest<HeadPose>& pose_;
    Monitor& monitor_;
    Arranger arranger_;
    Engine engine_;
    Handoff<BoothUse> boothHandoff_;
    std::unique_ptr<BoothUse> boothUse_ = std::make_unique<BoothUse>();
    Recorder recorder_;
    std::atomic<double> load_ = 0.0;
    std::atomic<long> buffers_ = 0;
    std::mutex problemsMutex_;
    Warnings problems_;
    std::jthread diskThread_;
    std::unique_ptr<AudioDevice> device_;
};

}  // namespace pinna
