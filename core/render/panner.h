#pragma once

#include <atomic>
#include <memory>

#include "core/hrtf/hrtf_filters.h"
#include "core/render/audio_format.h"
#include "core/signal/convolver.h"
#include "core/signal/fractional_delay.h"

namespace pinna {

/// Puts one signal at one position, through one HRTF set: a delay and a filter for each ear.
class Panner {
public:
    struct Placement {
        Vec3 positionInHeadM;
        double gain = 1.0;
        double headSize = 1.0;
    };

    /// The delay of both ears for a source ahead. Half the ITD is added to it or taken off.
    static double centreDelayFrames(double sampleRate);
    /// How much of its past the input must have before it.
    static std::size_t pastFrames(double sampleRate);

    /// With `fadeIn` false, the first block has its full level.
    Panner(std::shared_ptr<const HrtfFilters> filters, const AudioFormat& format, bool fadeIn);

    const HrtfFilters& filters() const { return *filters_; }

    /// Adds one block to the buses. Switching `on` fades; when all has died away, it costs nothing.
    void process(const float* in, const Placement& placement, bool on,
                 PerEar<ConvolutionBus>& buses) noexcept;

    /// Any thread.
    bool isSilent() const noexcept { return blocksToRing_.load(std::memory_order_relaxed) == 0; }

private:
    std::shared_ptr<const HrtfFilters> filters_;
    double centreFrames_;
    double fadeStep_;
    int tailBlocks_;

    double fade_;
    std::atomic<int> blocksToRing_ = 0;
    Vec3 positionInHeadM_;
    HrtfFilters::Blend blend_;
    std::vector<float> taps_;
    PerEar<GlidingDelay> delays_;
    PerEar<std::unique_ptr<Convolver>> convolvers_;
};

}  // namespace pinna
