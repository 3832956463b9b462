#pragma once

#include "core/ambisonics/field_file.h"
#include "core/render/ambisonic_stage.h"
#include "core/render/signal_stream.h"

namespace pinna {

/// Plays an Ambisonic file into stages of its order.
class FieldPlayer {
public:
    /// The way into one stage, which fades when another takes its place.
    struct Outlet {
        Outlet(std::shared_ptr<AmbisonicStage> into, const AudioFormat& format, bool fadeIn)
            : stage(std::move(into)), fade(format, fadeIn) {}
        bool isSilent() const noexcept { return fade.isSilent(); }

        std::shared_ptr<AmbisonicStage> stage;
        Fade fade;
    };

    /// `stream` gives all the file's channels, interleaved.
    FieldPlayer(std::shared_ptr<SignalStream> stream, std::vector<FieldChannel> channels,
                const AudioFormat& format, double gain);

    int order() const { return orderOf(channels_); }

    /// Reads one block. Returns false if the disk was too slow.
    bool read(double gain) noexcept;
    /// Adds that block.
    void feed(Outlet& outlet, bool on) noexcept;

private:
    std::shared_ptr<SignalStream> stream_;
    std::vector<FieldChannel> channels_;
    double keptPerBlock_;
    kernels::Ramp gain_;
    kernels::Buffer interleaved_;
    kernels::Buffer one_;
};

}  // namespace pinna
