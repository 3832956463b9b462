#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

namespace pinna {

inline constexpr double kPi = std::numbers::pi;
inline constexpr double kGravityMS2 = 9.80665;
inline constexpr double kSpeedOfSoundMS = 343.0;

constexpr double radians(double angleDeg) {
    return angleDeg * (kPi / 180.0);
}

constexpr double degrees(double angleRad) {
    return angleRad * (180.0 / kPi);
}

/// The same angle, between −π and π.
inline double wrapped(double angleRad) {
    return std::abs(angleRad) <= kPi ? angleRad : std::remainder(angleRad, 2.0 * kPi);
}

inline double gainFromDb(double levelDb) {
    return std::pow(10.0, levelDb / 20.0);
}

/// Silence gives −200 dB.
inline double dbFromPower(double power) {
    return 10.0 * std::log10(std::max(power, 1e-20));
}

inline double dbFromGain(double gain) {
    return dbFromPower(gain * gain);
}

constexpr double square(double value) {
    return value * value;
}

/// The share of the way to its input that a first-order low-pass goes in one step.
constexpr double lowPassStep(double stepS, double timeConstantS) {
    return stepS / (timeConstantS + stepS);
}

}  // namespace pinna
