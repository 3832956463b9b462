#pragma once

#include <algorithm>
#include <atomic>
#include <cmath>

#include "core/render/audio_format.h"
#include "core/signal/kernels.h"

namespace pinna {

/// Switches sound on and off without a click, and knows when the last of it has died away.
class Fade {
public:
    static constexpr double kUsualS = 0.02;

    /// With `fadeIn` false, the first block has its full level.
    Fade(const AudioFormat& format, bool fadeIn, std::size_t tailFrames = 0,
         double lengthS = kUsualS)
        : step_(format.blockS() / lengthS),
          tailBlocks_(static_cast<int>(tailFrames / format.blockFrames()) + 3),
          ramp_{0.0F, fadeIn ? 0.0F : 1.0F} {}

    /// Moves on by a block, and says whether there is anything to render.
    bool advance(bool on) noexcept {
        const int blocksToRing = blocksToRing_.load(std::memory_order_relaxed);
        woke_ = blocksToRing == 0;
        if (woke_ && !on) {
            ramp_ = {0.0F, 0.0F};
            return false;
        }
        ramp_ = {ramp_.to, std::clamp(ramp_.to + (on ? step_ : -step_), 0.0F, 1.0F)};
        blocksToRing_.store(ramp_.to > 0.0F ? tailBlocks_ : blocksToRing - 1,
                            std::memory_order_relaxed);
        return true;
    }

    kernels::Ramp ramp() const noexcept { return ramp_; }
    bool isFull() const noexcept { return ramp_.from == 1.0F && ramp_.to == 1.0F; }
    bool isShut() const noexcept { return ramp_.from == 0.0F && ramp_.to == 0.0F; }
    /// Whether this block follows silence.
    bool woke() const noexcept { return woke_; }
    /// Any thread.
    bool isSilent() const noexcept { return blocksToRing_.load(std::memory_order_relaxed) == 0; }

    void applyTo(std::span<float> block) const noexcept {
        if (!isFull())
            kernels::addRamped(block.data(), {ramp_.from - 1.0F, ramp_.to - 1.0F}, block);
    }

private:
    float step_;
    int tailBlocks_;
    kernels::Ramp ramp_;
    bool woke_ = false;
    std::atomic<int> blocksToRing_ = 0;
};

/// What is left of an edit's step after one more block. The time is long enough to join the steps
/// of a mouse, and short enough to feel attached to it.
inline double editKeptPerBlock(const AudioFormat& format) {
    return std::exp(-format.blockS() / 0.025);
}

}  // namespace pinna
