#pragma once

namespace pinna {

/// Either side of 0. Milliseconds since 1970 are within it, even if they are taken for seconds.
inline constexpr double kLatestTimeS = 1e13;
/// In rad/s or m/s².
inline constexpr double kLargestMotion = 1e6;
/// In µT, or in the log's own unit.
inline constexpr double kLargestField = 1e12;

}  // namespace pinna
