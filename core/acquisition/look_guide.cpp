#include "core/acquisition/look_guide.h"

#include <algorithm>

namespace pinna {
namespace {

constexpr int kGuideStepDeg = 10;
constexpr double kCoveredAfterS = 0.1;

/// The pose, without roll and never upside down, in which the loudspeaker lies in that direction.
YawPitchRoll poseThatHears(const Vec3& inHead) {
    const double side = inHead.x < 0.0 ? -1.0 : 1.0;
    const double ahead = std::hypot(inHead.x, inHead.z);
    return {std::atan2(-inHead.y, side * ahead), std::atan2(side * inHead.z, side * inHead.x)};
}

}  // namespace

LookGuide::LookGuide(double yawRad, double pitchRad) : grid_(radians(kGuideStepDeg)) {
    constexpr int kQuarter = 90 / kGuideStepDeg;
    constexpr double kTiny = 1e-6;
    for (int row = 1 - kQuarter; row < kQuarter; ++row) {
        for (int column = 1 - 2 * kQuarter; column <= 2 * kQuarter; ++column) {
            cells_.push_back({row, column});
            const YawPitchRoll pose = poseThatHears(grid_.directionOf(cells_.back()));
            if (std::abs(pose.yawRad) < yawRad + kTiny &&
                std::abs(pose.pitchRad) < pitchRad + kTiny)
                wanted_.push_back(cells_.back());
        }
    }
    wantedAtFirst_ = wanted_.size();
}

bool LookGuide::isCovered(const Cell& cell) const {
    return grid_.secondsAt(cell) >= kCoveredAfterS;
}

void LookGuide::follow(const PoseTrack& head) {
    constexpr double kLongestStepS = 0.25;  // After a longer one, the tracker was lost.
    for (; followed_ < head.size(); ++followed_) {
        present_ = head[followed_].pose.inverse() * kFront;
        const double stepS =
            followed_ > 0 ? head[followed_].timeS - head[followed_ - 1].timeS : 0.0;
        if (stepS < kLongestStepS) grid_.visit(present_, stepS);
    }
    std::erase_if(wanted_, [this](const Cell& cell) { return isCovered(cell); });
    if (!target_ || isCovered(*target_)) chooseTarget();
}

/// One some way off, so that the head sweeps rather than creeps.
void LookGuide::chooseTarget() {
    constexpr double kStrideRad = radians(30.0);
    target_.reset();
    if (wanted_.empty()) return;
    target_ = std::ranges::min(wanted_, {}, [&](const Cell& cell) {
        return std::abs(angleBetween(grid_.directionOf(cell), present_) - kStrideRad);
    });
}

std::vector<Vec3> LookGuide::covered() const {
    std::vector<Vec3> directions;
    for (const Cell& cell : cells_) {
        if (isCovered(cell)) directions.push_back(grid_.directionOf(cell));
    }
    return directions;
}

std::vector<Vec3> LookGuide::wanted() const {
    std::vector<Vec3> directions;
    directions.reserve(wanted_.size());
    for (const Cell& cell : wanted_) directions.push_back(grid_.directionOf(cell));
    return directions;
}

double LookGuide::coveredShare() const {
    return 1.0 - static_cast<double>(wanted_.size()) / wantedAtFirst_;
}

std::optional<Vec3> LookGuide::target() const {
    return target_ ? std::optional(grid_.directionOf(*target_)) : std::nullopt;
}

YawPitchRoll LookGuide::wayToTarget() const {
    const YawPitchRoll from = poseThatHears(present_);
    const YawPitchRoll to = poseThatHears(target().value_or(present_));
    return {wrapped(to.yawRad - from.yawRad), to.pitchRad - from.pitchRad};
}

}  // namespace pinna
