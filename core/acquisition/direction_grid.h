#pragma once

#include <compare>
#include <map>

#include "core/geometry/direction.h"

namespace pinna {

/// Directions at equal steps of azimuth and elevation, through straight ahead, with how long the
/// loudspeaker has been nearest to each.
class DirectionGrid {
public:
    struct Cell {
        int row = 0;  ///< Elevation, in steps.
        int column = 0;
        auto operator<=>(const Cell&) const = default;
    };

    explicit DirectionGrid(double stepRad) : stepRad_(stepRad) {}

    Vec3 directionOf(const Cell& cell) const {
        return direction(cell.column * stepRad_, cell.row * stepRad_);
    }

    /// Returns the cell that the time went to.
    Cell visit(const Vec3& inHead, double seconds);
    double secondsAt(const Cell& cell) const;

    /// Those visited for that long, and passed through rather than only grazed at the turn.
    std::vector<Cell> visited(double leastS) const;
    /// The same cells, and those in gaps between them that are no wider than `widestRad`.
    std::vector<Cell> withGapsClosed(const std::vector<Cell>& cells, double widestRad) const;

private:
    struct Visits {
        double seconds = 0.0;
        double lowestRad = HUGE_VAL;  ///< Of azimuth, from the cell's centre.
        double highestRad = -HUGE_VAL;
    };

    Cell cellAt(double azimuthRad, int row) const;

    double stepRad_;
    std::map<Cell, Visits> visits_;
};

}  // namespace pinna
