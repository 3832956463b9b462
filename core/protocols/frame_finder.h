#pragma once

#include "core/protocols/protocol.h"

namespace pinna {

/// For formats that mark no frame's start: after a tear, the next frame is the one that lies near
/// the last, since a head turns little between two.
class FrameFinder {
public:
    /// The pose that would start so many units on, if those make one.
    using Candidate = std::function<std::optional<Rotation>(std::size_t offset)>;

    explicit FrameFinder(std::size_t unitsPerFrame) : size_(unitsPerFrame) {}

    /// Takes at most one frame from the `units` that wait, and says how many it has used. With 0 it
    /// needs more, unless they have `paused`.
    std::size_t take(std::size_t units, bool paused, const Candidate& poseAt, Decoded& out);

private:
    bool isNear(const std::optional<Rotation>& pose) const;
    std::size_t skip(std::size_t units, Decoded& out);

    std::size_t size_;
    std::optional<Rotation> last_;
    int smoothFrames_ = 0;
    bool isLost_ = false;
};

}  // namespace pinna
