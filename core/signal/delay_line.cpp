#include "core/signal/delay_line.h"

#include <algorithm>

namespace pinna {

DelayLine::DelayLine(std::size_t pastFrames, std::size_t blockFrames)
    : block_(blockFrames),
      samples_((pastFrames / blockFrames + 2) * blockFrames),
      known_(this->pastFrames()) {}

std::span<float> DelayLine::advance() noexcept {
    now_ = now_ == pastFrames() ? 0 : now_ + block_;
    known_ = std::min(known_ + block_, pastFrames());
    return std::span(samples_).subspan(now_, block_);
}

const float* DelayLine::window(long first, std::size_t count, float* scratch) const noexcept {
    const long index = static_cast<long>(now_) + first;
    const std::size_t start = index < 0 ? index + samples_.size() : index;
    if (start + count <= samples_.size()) return &samples_[start];
    float* const rest = std::copy(samples_.begin() + start, samples_.end(), scratch);
    std::copy_n(samples_.begin(), count - (rest - scratch), rest);
    return scratch;
}

void DelayLine::continueFrom(const DelayLine& shorter) noexcept {
    const auto& old = shorter.samples_;
    std::rotate_copy(old.begin(), old.begin() + shorter.now_ + block_, old.end(), samples_.begin());
    now_ = shorter.pastFrames();
    known_ = shorter.known_;
    const std::size_t edge = std::min<std::size_t>(now_ / 4, 256);
    for (std::size_t n = 0; n < edge; ++n) samples_[n] *= static_cast<float>(n) / edge;
}

}  // namespace pinna
