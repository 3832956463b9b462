#include "core/render/panner.h"

#include <algorithm>

namespace pinna {
namespace {

constexpr double kLongestHalfItdS = 0.0006;
constexpr double kFadeS = 0.02;

}  // namespace

double Panner::centreDelayFrames(double sampleRate) {
    return DelayTap::kShortest + std::ceil(kLongestHalfItdS * sampleRate);
}

std::size_t Panner::pastFrames(double sampleRate) {
    return kernels::padded(2 * std::lround(centreDelayFrames(sampleRate)) + kernels::kDelayTaps);
}

Panner::Panner(std::shared_ptr<const HrtfFilters> filters, const AudioFormat& format, bool fadeIn)
    : filters_(std::move(filters)),
      centreFrames_(centreDelayFrames(format.sampleRate)),
      fadeStep_(format.blockS() / kFadeS),
      tailBlocks_(static_cast<int>(filters_->taps() / format.blockFrames()) + 3),
      fade_(fadeIn ? 0.0 : 1.0),
      taps_(filters_->taps()) {
    for (auto& convolver : convolvers_) {
        convolver = Convolver::create(filters_->taps(), format.blockFrames());
    }
}

void Panner::process(const float* in, const Placement& placement, bool on,
                     PerEar<ConvolutionBus>& buses) noexcept {
    const auto& [positionInHeadM, gain, headSize] = placement;
    const int blocksToRing = blocksToRing_.load(std::memory_order_relaxed);
    const bool waking = blocksToRing == 0;
    if (waking && !on) {
        fade_ = 0.0;
        return;
    }
    const double fadeBefore = fade_;
    fade_ = std::clamp(fade_ + (on ? fadeStep_ : -fadeStep_), 0.0, 1.0);
    blocksToRing_.store(fade_ > 0.0 ? tailBlocks_ : blocksToRing - 1, std::memory_order_relaxed);

    const bool moved = waking || positionInHeadM != positionInHeadM_;
    positionInHeadM_ = positionInHeadM;
    if (moved) filters_->locate(positionInHeadM, blend_);
    const double reach = centreFrames_ - DelayTap::kShortest;
    const double halfItd = std::clamp(
        0.5 * headSize * filters_->blendItdS(blend_) * filters_->sampleRate(), -reach, reach);

    for (const Ear ear : kEars) {
        const double delayFrames = centreFrames_ + (ear == kLeftEar ? -halfItd : halfItd);
        Convolver& convolver = *convolvers_[ear];
        if (moved) filters_->blendTaps(blend_, ear, taps_);
        if (waking) {
            delays_[ear].jumpTo({delayFrames, gain * fadeBefore});
            convolver.jumpTo(taps_, buses[ear]);
        }
        delays_[ear].process(in, {delayFrames, gain * fade_}, convolver.nextInput());
        convolver.process(moved ? std::span(taps_) : std::span<float>(), buses[ear]);
    }
}

}  // namespace pinna
