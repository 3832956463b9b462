#pragma once

#include "core/render/fade.h"
#include "core/render/flight.h"
#include "core/render/panner.h"

namespace pinna {

/// Where all rays add their sound.
struct Mixer {
    explicit Mixer(std::size_t blockFrames)
        : ears{ConvolutionBus(blockFrames), ConvolutionBus(blockFrames)}, reverbSend(blockFrames) {}

    PerEar<ConvolutionBus> ears;
    kernels::Buffer reverbSend;
};

/// Carries a source's sound to the ears by one course, through one stage.
class Ray {
public:
    /// What a course is heard with.
    struct Gains {
        double ears = 0.0;
        double reverb = 0.0;
    };

    struct Cue {
        bool on = true;
        bool feedsReverb = false;
        Rotation worldFromHead;
        double headSize = 1.0;
        bool nearField = true;
    };

    Ray(std::shared_ptr<Stage> stage, int wall, const AudioFormat& format, bool fadeIn);

    const Stage* stage() const { return stage_.get(); }
    int wall() const noexcept { return wall_; }
    Flight& flight() noexcept { return flight_; }

    /// After an edit the gains get there gradually.
    void setGains(const Gains& gains, bool edited) noexcept;
    /// Of where the gains are going. 0 if there is nothing to hear.
    double loudness() const noexcept { return loudness_; }

    /// Adds one block. Switching it on or off fades; when all has died away, it costs nothing.
    void render(const DelayLine& line, const Cue& cue, Mixer& mixer) noexcept;

    bool isOn() const noexcept { return on_; }
    /// Any thread.
    bool isSilent() const noexcept { return fade_.isSilent(); }

private:
    static constexpr std::size_t kMostTaps = Panner::kMostPickups + 1;
    using Block = std::array<float, AudioFormat::kMaxBlockFrames + kernels::kGranule>;

    void read(const DelayLine& line, std::span<const Glide> taps) noexcept;
    void readAt(const DelayLine& line, const Flight::Delay& delay, kernels::Ramp share,
                std::span<const Glide> taps, Block* elsewhere) noexcept;

    std::shared_ptr<Stage> stage_;
    std::unique_ptr<Panner> panner_;
    int wall_;
    std::size_t blockFrames_;
    double centreFrames_;
    double keptPerBlock_;

    Flight flight_;
    Fade fade_;
    bool on_ = false;
    Gains gains_;
    Gains lags_;
    double loudness_ = 0.0;
    std::array<Glide, kMostTaps> taps_;  ///< Their delays come on top of the time of flight.
};

}  // namespace pinna
