#pragma once

#include <memory>

#include "core/hrtf/hrtf_filters.h"
#include "core/render/audio_format.h"
#include "core/signal/convolver.h"
#include "core/signal/delay_reader.h"

namespace pinna {

/// The most that is added to the delay of an ear, or taken off it, for the ITD.
inline double halfItdReachFrames(double sampleRate) {
    return std::ceil(0.0006 * sampleRate);
}

/// The delay of both ears for a source ahead, before its time of flight.
inline double centreDelayFrames(double sampleRate) {
    return DelayReader::kShortestFrames + halfItdReachFrames(sampleRate);
}

/// Puts one signal at one position. Each block, it is aimed, fed, and then processed.
class Panner {
public:
    struct Placement {
        Vec3 offsetM;  ///< From the listener, in the world's frame.
        Vec3 positionInHeadM;
        double headSize = 1.0;
        bool nearField = true;
        bool afresh = false;  ///< The block before was silent.
    };

    /// How the panner wants its signal: how much later, how loud, and where.
    struct Pickup {
        double delayFrames = 0.0;
        float gain = 1.0F;
        float* out = nullptr;
    };
    static constexpr std::size_t kMostPickups = 2;

    virtual ~Panner() = default;

    /// Returns how many pickups it has filled in, which is always the same.
    virtual std::size_t aim(const Placement& placement, Pickup* pickups) noexcept = 0;
    virtual void process(PerEar<ConvolutionBus>& buses) noexcept = 0;
};

/// One way of panning through one HRTF set, with what its panners share. It must outlive them.
class Stage {
public:
    Stage(std::shared_ptr<const HrtfFilters> filters, const AudioFormat& format)
        : filters_(std::move(filters)),
          reader_(filters_->taps() < 96 ? DelayReader::Length::Short : DelayReader::Length::Long,
                  format.blockFrames(), 2 * centreDelayFrames(format.sampleRate)) {}
    virtual ~Stage() = default;

    const HrtfFilters& filters() const noexcept { return *filters_; }
    /// Short filters go with short interpolation.
    DelayReader& reader() noexcept { return reader_; }

    virtual std::unique_ptr<Panner> makePanner() = 0;
    /// For how long a panner must go on after its signal has ended.
    virtual std::size_t tailFrames() const = 0;

private:
    std::shared_ptr<const HrtfFilters> filters_;
    DelayReader reader_;
};

}  // namespace pinna
