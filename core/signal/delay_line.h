#pragma once

#include <span>

#include "core/signal/kernels.h"

namespace pinna {

/// The past of a signal, written a block at a time.
class DelayLine {
public:
    DelayLine(std::size_t pastFrames, std::size_t blockFrames);

    std::size_t pastFrames() const noexcept { return samples_.size() - block_; }
    /// Less than `pastFrames()` for a while after it has taken over from a shorter line.
    std::size_t knownFrames() const noexcept { return known_; }

    /// Makes the present block past, and returns the room for the next.
    std::span<float> advance() noexcept;

    /// `count` samples in a row, from `first` on, which counts from the start of the present block.
    /// Where the ring wraps they are copied to `scratch`.
    const float* window(long first, std::size_t count, float* scratch) const noexcept;

    /// Takes the past of a shorter line. Its oldest end fades in, in case it is ever read.
    void continueFrom(const DelayLine& shorter) noexcept;

private:
    std::size_t block_;
    kernels::Buffer samples_;
    std::size_t now_ = 0;
    std::size_t known_;
};

}  // namespace pinna
