#pragma once

#include <atomic>

#include <readerwriterqueue/readerwriterqueue.h>

#include "core/base/progress.h"
#include "core/hrtf/hrtf_set.h"
#include "core/signal/clock_offset.h"
#include "devices/audio/audio_device.h"

namespace pinna {

struct DuplexSetup {
    AudioOutput output;
    PerEar<int> inputs{0, 1};  ///< The channels of the two microphones, from 0.
};

/// Plays one signal and records two inputs beside it, frame for frame.
class Duplex {
public:
    using Channels = PerEar<std::vector<float>>;

    /// Throws an `Error` if there is no such output, or it lacks those inputs.
    explicit Duplex(const DuplexSetup& setup);
    Duplex(std::unique_ptr<AudioDevice> device, const PerEar<int>& inputs);

    double sampleRate() const { return format_.sampleRate; }

    /// Once. Silence follows the signal, and stands for an empty channel; recording goes on.
    void start(Channels signal);
    /// Appends what has been recorded since the last call. Call it at least every few seconds, from
    /// one thread. Throws an `Error` if the device has stopped, or frames were lost here.
    void collect(Channels& recording);
    /// What to add to a time in the recording to get `computerTimeS()`. The two clocks drift, so
    /// this holds for the present.
    double clockOffsetS() const { return clockOffsetS_; }
    /// Of the device. After one, the delay from output to input may have changed.
    long dropouts() const { return device_->dropouts(); }

    /// Starts, and waits for a recording as long as the signal.
    Channels playAndRecord(Channels signal, const Progress& progress = {});

private:
    void onBuffer(std::span<float> out, const float* input) noexcept;

    AudioFormat format_;
    PerEar<int> inputs_;
    Channels signal_;
    std::size_t frame_ = 0;
    moodycamel::ReaderWriterQueue<PerEar<float>> recorded_{1 << 19};
    std::atomic<bool> overflowed_ = false;
    double lastCollectedS_ = 0.0;

    ClockOffset clock_{2.0};  ///< Short, because each dropout makes it jump.
    std::atomic<double> clockOffsetS_ = HUGE_VAL;
    std::unique_ptr<AudioDevice> device_;
};

}  // namespace pinna
