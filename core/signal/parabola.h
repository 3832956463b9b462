#pragma once

#include <algorithm>
#include <cmath>

namespace pinna {

/// How many steps from `here`, and at most `reach`, the parabola through three equally spaced
/// values is lowest. 0 if it has no lowest point.
inline double stepsToLowest(double before, double here, double after, double reach) {
    const double curvature = before - 2.0 * here + after;
    if (!std::isfinite(curvature) || curvature <= 0.0) return 0.0;
    return std::clamp(0.5 * (before - after) / curvature, -reach, reach);
}

}  // namespace pinna
