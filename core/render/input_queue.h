#pragma once

#include <vector>

#include "core/render/audio_format.h"
#include "core/render/signal_stream.h"

namespace pinna {

/// Recuts live input from the host's blocks to the engine's. It adds a delay, of one engine block,
/// only where the one is no multiple of the other.
class InputQueue {
public:
    explicit InputQueue(const AudioFormat& format);

    /// Null stands for silence.
    void push(const float* interleaved, std::size_t frames) noexcept;
    LiveInput popBlock() noexcept;

private:
    std::size_t blockFrames_;
    std::size_t capacity_;
    std::vector<std::vector<float>> rings_;
    std::vector<const float*> block_;
    std::size_t written_;
    std::size_t read_ = 0;
};

}  // namespace pinna
