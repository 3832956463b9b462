#pragma once

#include <string>

#include <fmt/core.h>

#include "core/base/error.h"

namespace pinna {

inline constexpr std::size_t kMostMeasurements = 250'000;
inline constexpr double kMostSetValues = 150e6;
inline constexpr double kLongestHrirS = 10.0;
inline constexpr double kFarthestMeasurementM = 100'000.0;

/// For a set as it is stored, and for each larger form that is made of it. `verb` comes before the
/// count in the error.
inline void requireFewValues(const Path& file, double count, const std::string& verb) {
    if (count <= kMostSetValues) return;
    throw FileError(file, fmt::format("{} {:.0f} million values, and {:.0f} million are the limit",
                                      verb, count / 1e6, kMostSetValues / 1e6));
}

inline void requireUsableFormat(const Path& file, double sampleRate, std::size_t taps) {
    const bool isInRange = sampleRate >= 4000.0 && sampleRate <= 768'000.0;
    if (!isInRange)
        throw FileError(
            file, fmt::format("has a sample rate of {} Hz; 4 to 768 kHz can be used", sampleRate));
    if (taps > kLongestHrirS * sampleRate)
        throw FileError(file, fmt::format("holds responses longer than {} s", kLongestHrirS));
}

}  // namespace pinna
