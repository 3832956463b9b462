#pragma once

#include <span>
#include <vector>

#include "core/tracking/imu_sample.h"

namespace pinna {

/// Fewer cannot tell rest from movement.
inline constexpr long kLeastRestSamples = 8;

/// A stretch of time in which the sensor did not move.
struct Rest {
    double startS = 0.0;
    double endS = 0.0;
    Vec3 gyroRadS;  ///< The means.
    Vec3 accelMS2;
    double gyroNoiseRadS = 0.0;  ///< RMS, of one axis.

    double lengthS() const { return endS - startS; }
};

/// How still is still enough.
enum class Support { Table, Head };

/// All rests, however short, in order. A gyroscope's offset is not taken for movement.
std::vector<Rest> findRests(std::span<const ImuSample> samples, Support support);

/// Without the last fraction of a second. No rest found in these is lost when more samples come.
std::span<const ImuSample> settledPart(std::span<const ImuSample> samples);

}  // namespace pinna
