#include "core/protocols/frame_finder.h"

#include <utility>

#include "core/base/units.h"

namespace pinna {

std::size_t FrameFinder::take(std::size_t units, bool paused, const Candidate& poseAt,
                              Decoded& out) {
    constexpr int kSmoothAfter = 3;
    if (units < size_) return 0;
    const std::optional<Rotation> first = poseAt(0);
    const bool isSmooth = isNear(first);
    if (!isSmooth && last_ && (!first || isLost_ || smoothFrames_ >= kSmoothAfter)) {
        if (units < 2 * size_ - 1 && !paused) return 0;
        for (std::size_t offset = 1; offset < size_ && offset + size_ <= units; ++offset) {
            if (isNear(poseAt(offset))) return skip(offset, out);
        }
    }
    if (!first) return skip(1, out);
    smoothFrames_ = isSmooth ? std::min(smoothFrames_ + 1, kSmoothAfter) : 0;
    isLost_ = false;
    last_ = first;
    out.frames.push_back({first});
    return size_;
}

bool FrameFinder::isNear(const std::optional<Rotation>& pose) const {
    return pose && last_ && angleBetween(*pose, *last_) < radians(12.0);
}

std::size_t FrameFinder::skip(std::size_t units, Decoded& out) {
    if (!std::exchange(isLost_, true)) ++out.badFrames;
    return units;
}

}  // namespace pinna
