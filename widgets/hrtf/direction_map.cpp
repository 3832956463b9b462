#include "widgets/hrtf/direction_map.h"

#include <utility>

#include "core/hrtf/coverage.h"

namespace pinna {
namespace {

enum MapSeries { kMeasured, kGaps };

Curve asPoints(const std::vector<Vec3>& directions) {
    Curve points;
    for (const Vec3& direction : directions) {
        points.x.push_back(degrees(azimuthOf(direction)));
        points.y.push_back(degrees(elevationOf(direction)));
    }
    return points;
}

}  // namespace

DirectionMap::DirectionMap()
    : Plot(tr("Directions"), Axis::azimuth(), Axis::angle(tr("Elevation"), 95.0),
           {{.name = tr("measured"), .ink = theme::Ink::W, .dotPx = 2.0},
            {.name = tr("gap"), .ink = theme::Ink::Warning, .dotPx = 4.0}}) {
    setPicking();
    setMinimumHeight(210);
    setMaximumHeight(300);
}

void DirectionMap::display(const HrtfFocus& focus) {
    if (std::exchange(shown_, focus.sets.front().set) != focus.sets.front().set) {
        const std::vector<Vec3> directions = distinctDirections(*shown_).directions;
        setCurve(kMeasured, asPoints(directions));
        setCurve(kGaps, asPoints(gapsBetween(directions)));
    }
    setPicked(degrees(focus.azimuthRad), degrees(focus.elevationRad));
}

}  // namespace pinna
