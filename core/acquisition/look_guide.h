#pragma once

#include <optional>

#include "core/acquisition/direction_grid.h"
#include "core/tracking/pose_track.h"

namespace pinna {

/// Keeps count of where the loudspeaker has been, seen from the head, and leads on to where it has
/// not.
class LookGuide {
public:
    /// The head is to turn, and to look up and down, this far to either side.
    LookGuide(double yawRad, double pitchRad);

    /// Takes in the poses that `head` has gained since the last call.
    void follow(const PoseTrack& head);

    std::vector<Vec3> covered() const;
    std::vector<Vec3> wanted() const;
    double coveredShare() const;

    const Vec3& present() const { return present_; }
    /// It stays until it is covered. Nothing once all is.
    std::optional<Vec3> target() const;
    /// How much further to turn and to nod to get there.
    YawPitchRoll wayToTarget() const;

private:
    using Cell = DirectionGrid::Cell;

    bool isCovered(const Cell& cell) const;
    void chooseTarget();

    DirectionGrid grid_;
    std::vector<Cell> cells_;
    std::vector<Cell> wanted_;
    std::size_t wantedAtFirst_ = 0;
    std::optional<Cell> target_;
    std::size_t followed_ = 0;
    Vec3 present_ = kFront;
};

}  // namespace pinna
