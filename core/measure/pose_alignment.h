#pragma once

#include <optional>

#include "core/tracking/pose_track.h"

namespace pinna {

/// Looks up a track's poses, but neither beyond its ends nor across a hole in it.
class PoseLookup {
public:
    explicit PoseLookup(const PoseTrack& track);

    std::optional<Rotation> at(double timeS) const;

private:
    const PoseTrack& track_;
    double longestStepS_;
};

/// By how much `estimate` lags, from the speed of turning, which is the same in every frame.
/// It is sought within half a second, or with `anyOffset` wherever the tracks overlap.
/// Nothing where the speed hardly varies.
std::optional<double> findDelayS(const PoseTrack& estimate, const PoseTrack& reference,
                                 bool anyOffset);

/// reference ≈ world · estimate · body
struct FrameOffsets {
    Rotation world;
    Rotation body;
};

/// From poses of the same instants; there must be one at least.
FrameOffsets findFrameOffsets(std::span<const Rotation> estimates,
                              std::span<const Rotation> references);

}  // namespace pinna
