#include "core/render/input_queue.h"

namespace pinna {

InputQueue::InputQueue(const AudioFormat& format)
    : blockFrames_(format.blockFrames()),
      capacity_(std::bit_ceil(format.hostFrames + 2 * blockFrames_)),
      rings_(format.inputChannels, std::vector<float>(capacity_)),
      block_(rings_.size()),
      written_(format.hostFrames % blockFrames_ == 0 ? 0 : blockFrames_) {}

void InputQueue::push(const float* interleaved, std::size_t frames) noexcept {
    const std::size_t channels = rings_.size();
    for (std::size_t channel = 0; channel < channels; ++channel) {
        for (std::size_t n = 0; n < frames; ++n) {
            rings_[channel][(written_ + n) & (capacity_ - 1)] =
                interleaved ? interleaved[n * channels + channel] : 0.0F;
        }
    }
    written_ += frames;
}

LiveInput InputQueue::popBlock() noexcept {
    for (std::size_t channel = 0; channel < rings_.size(); ++channel) {
        block_[channel] = &rings_[channel][read_ & (capacity_ - 1)];
    }
    read_ += blockFrames_;
    return block_;
}

}  // namespace pinna
