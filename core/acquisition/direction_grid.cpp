#include "core/acquisition/direction_grid.h"

#include <set>

namespace pinna {

DirectionGrid::Cell DirectionGrid::cellAt(double azimuthRad, int row) const {
    constexpr double kTiny = 1e-9;
    const auto stepsWithin = [this](double rad) {
        return static_cast<int>(rad / stepRad_ + kTiny);
    };
    row = std::clamp(row, -stepsWithin(kPi / 2.0), stepsWithin(kPi / 2.0));
    if (std::abs(row) * stepRad_ > kPi / 2.0 - kTiny) return {row, 0};
    const int column = std::clamp<int>(std::lround(wrapped(azimuthRad) / stepRad_),
                                       -stepsWithin(kPi), stepsWithin(kPi));
    return {row, column * stepRad_ < kTiny - kPi ? -column : column};
}

DirectionGrid::Cell DirectionGrid::visit(const Vec3& inHead, double seconds) {
    const double azimuthRad = azimuthOf(inHead);
    const Cell cell = cellAt(azimuthRad, std::lround(elevationOf(inHead) / stepRad_));
    const double offRad = wrapped(azimuthRad - cell.column * stepRad_);
    Visits& visits = visits_[cell];
    visits = {visits.seconds + seconds, std::min(visits.lowestRad, offRad),
              std::max(visits.highestRad, offRad)};
    return cell;
}

double DirectionGrid::secondsAt(const Cell& cell) const {
    const auto found = visits_.find(cell);
    return found == visits_.end() ? 0.0 : found->second.seconds;
}

std::vector<DirectionGrid::Cell> DirectionGrid::visited(double leastS) const {
    const double slackRad = 0.2 * stepRad_;
    std::vector<Cell> cells;
    for (const auto& [cell, visits] : visits_) {
        if (visits.seconds >= leastS && visits.lowestRad < slackRad &&
            visits.highestRad > -slackRad)
            cells.push_back(cell);
    }
    return cells;
}

std::vector<DirectionGrid::Cell> DirectionGrid::withGapsClosed(const std::vector<Cell>& cells,
                                                               double widestRad) const {
    const std::set<Cell> given(cells.begin(), cells.end());
    std::set<Cell> all = given;
    for (const Cell& from : cells) {
        for (const bool upward : {false, true}) {
            const auto further = [&](int steps) {
                return cellAt((from.column + (upward ? 0 : steps)) * stepRad_,
                              from.row + (upward ? steps : 0));
            };
            int steps = std::lround(widestRad / stepRad_);
            while (steps > 1 && !given.contains(further(steps))) --steps;
            while (--steps > 0) all.insert(further(steps));
        }
    }
    return {all.begin(), all.end()};
}

}  // namespace pinna
