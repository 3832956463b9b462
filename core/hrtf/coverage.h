#pragma once

#include <span>
#include <vector>

#include "core/hrtf/hrtf_set.h"

namespace pinna {

/// The measurements at one distance, each direction once.
struct Shell {
    double distanceM = 1.0;
    std::vector<std::size_t> measurements;
    std::vector<Vec3> directions;
};

/// All of the set as one shell: the first measurement of every direction.
Shell distinctDirections(const HrtfSet& set);

/// Nearest first. A set has several only if it repeats its directions at several distances.
std::vector<Shell> shellsOf(const HrtfSet& set);

/// The number of points on the sphere that `gapsBetween` tries.
inline constexpr int kGapProbes = 202;

/// Points, about 14° apart, where nothing near was measured.
std::vector<Vec3> gapsBetween(std::span<const Vec3> measured);

std::size_t nearestDirection(std::span<const Vec3> directions, const Vec3& wanted);

}  // namespace pinna
