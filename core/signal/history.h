#pragma once

#include <algorithm>
#include <span>
#include <vector>

namespace pinna {

/// One block of a signal with its recent past directly before it, as filters want to read it.
class History {
public:
    History(std::size_t pastFrames, std::size_t blockFrames)
        : past_(pastFrames), samples_(pastFrames + blockFrames) {}

    /// Makes the present block past, and returns the room for the next.
    std::span<float> advance() noexcept {
        std::copy(samples_.end() - past_, samples_.end(), samples_.begin());
        return std::span(samples_).subspan(past_);
    }

    /// The start of the present block. The past may be read at negative indices.
    const float* now() const noexcept { return samples_.data() + past_; }
    std::span<const float> all() const noexcept { return samples_; }

private:
    std::size_t past_;
    std::vector<float> samples_;
};

}  // namespace pinna
