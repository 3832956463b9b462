#pragma once

#include <span>

namespace pinna {

inline constexpr std::size_t kSincReach = 24;

/// Adds `in`, delayed, to `out`: slowly but all but exactly. It rings `kSincReach` samples each
/// way.
void addDelayed(std::span<const float> in, double delaySamples, std::span<float> out);

}  // namespace pinna
