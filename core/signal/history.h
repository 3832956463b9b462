#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "core/signal/kernels.h"

namespace pinna {

/// One block of a signal with its recent past directly before it, as filters want to read it.
class History {
public:
    History(std::size_t pastFrames, std::size_t blockFrames)
        : past_(pastFrames), block_(blockFrames), samples_(past_ + block_ + kernels::kGranule) {}

    /// Makes the present block past, and returns the room for the next. `kernels::sweep` may
    /// overshoot it.
    std::span<float> advance() noexcept {
        std::copy_n(samples_.begin() + block_, past_, samples_.begin());
        return std::span(samples_).subspan(past_, block_);
    }

    /// The start of the present block. The past may be read at negative indices.
    const float* now() const noexcept { return samples_.data() + past_; }
    std::span<const float> all() const noexcept {
        return std::span(samples_).first(past_ + block_);
    }

private:
    std::size_t past_;
    std::size_t block_;
    kernels::Buffer samples_;
};

}  // namespace pinna
