#pragma once

#include <atomic>
#include <optional>

#include "core/base/handoff.h"
#include "core/geometry/rotation.h"
#include "core/render/arrangement.h"
#include "core/render/input_queue.h"
#include "core/signal/limiter.h"

namespace pinna {

/// Renders arrangements to two ears. `render` belongs to the audio thread, and never allocates,
/// frees, locks or waits. All else belongs to one control thread.
class Engine {
public:
    /// The extremes since they were last taken.
    struct Levels {
        PerEar<float> peaks{};
        bool limited = false;
    };

    explicit Engine(const AudioFormat& format);

    void play(std::unique_ptr<Arrangement> arrangement) { handoff_.offer(std::move(arrangement)); }
    /// Pausing fades out, and then stops time.
    void setPaused(bool paused) { paused_ = paused; }
    void setVolume(double gain) { volume_ = gain; }

    double elapsedS() const { return elapsedS_; }
    Levels takeLevels();
    /// How many sources are being rendered: not muted, paused, out of range or over the cap.
    int soundingSources() const { return soundingSources_; }
    /// How often a streamed file was not read in time.
    long starvedBlocks() const { return starvedBlocks_; }
    /// From a signal to the ears, for a source ahead, without its time of flight.
    std::size_t latencyFrames() const;

    /// Fills `out` with interleaved stereo. `input` is interleaved too, or null. The head turns
    /// evenly from its last pose and arrives at this one at the end.
    /// `headOffsetM` moves the listener, and is smoothed: cameras give it coarsely.
    void render(std::span<float> out, const float* input, const Rotation& worldFromHead,
                const Vec3& headOffsetM = {}) noexcept;

private:
    void adopt(const Arrangement& before) noexcept;
    Moment momentOf(const Rotation& worldFromHead) const noexcept;
    void renderBlock(const Rotation& worldFromHead) noexcept;
    void renderParts(bool running, bool paused) noexcept;
    void admitParts() noexcept;
    void renderFields(bool running, bool paused) noexcept;
    void finishBlock() noexcept;
    void publishLevels() noexcept;

    AudioFormat format_;
    Handoff<Arrangement> handoff_;
    std::atomic<bool> paused_ = false;
    std::atomic<double> volume_ = 1.0;
    std::atomic<double> elapsedS_ = 0.0;
    PerEar<std::atomic<float>> peaks_{};
    std::atomic<bool> limited_ = false;
    std::atomic<long> starvedBlocks_ = 0;
    std::atomic<int> soundingSources_ = 0;

    std::unique_ptr<Arrangement> arrangement_;
    bool edited_ = false;
    long long elapsedBlocks_ = 0;
    Moment moment_;
    std::optional<Rotation> worldFromHead_;
    Vec3 headOffsetM_;
    std::array<Vec3, 2> smoothedOffsetsM_;  ///< Twice over, so that pitch has no steps.
    std::optional<double> heardVolume_;
    InputQueue input_;
    Mixer mixer_;
    ConvolutionBus scratchBus_;
    Limiter limiter_;
    PerEar<std::vector<float>> block_;
    std::size_t usedOfBlock_;
};

}  // namespace pinna
