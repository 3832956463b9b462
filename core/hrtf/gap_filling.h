#pragma once

#include <span>

#include "core/hrtf/separation.h"

namespace pinna {

/// A plausible pair for a direction in a gap, from the pairs around the gap. It changes smoothly
/// with the direction, keeps their level, and its ITD shrinks towards the median plane.
FilterPair fillGap(std::span<const Vec3> directions, std::span<const FilterPair> pairs,
                   const Vec3& gap);

}  // namespace pinna
