#pragma once

#include <vector>

#include "core/geometry/vec3.h"

/// What weakens a sound on its way: the side of the source that it leaves by, distance, and air.
namespace pinna {

/// Straight lines between points, and level beyond the ends. Without points the gain is 1.
struct GainTable {
    static constexpr std::size_t kMaxPoints = 361;
    static constexpr double kMaxGain = 10.0;

    struct Point {
        double at = 0.0;  ///< Rises from point to point.
        double gain = 1.0;
        bool operator==(const Point&) const = default;
    };

    std::vector<Point> points;

    bool operator==(const GainTable&) const = default;
    bool empty() const { return points.empty(); }
    double gainAt(double at) const noexcept;
};

/// Gain by the angle from the way that a source faces, the same all round that axis.
struct Directivity {
    GainTable byAngleRad;  ///< Empty for a source that is equally loud all round.
    double azimuthRad = 0.0;
    double elevationRad = 0.0;

    bool operator==(const Directivity&) const = default;
    Vec3 facing() const noexcept;
    double gainToward(const Vec3& fromSource) const noexcept;
    /// The RMS over the sphere: how strongly the source drives a room.
    double diffuseGain() const;
};

struct DirectivityPreset {
    const char* name;
    GainTable byAngleRad;
};
const std::vector<DirectivityPreset>& directivityPresets();

/// Gain by distance: (reference / distance) ^ exponent beyond the reference, unless there is a
/// table.
struct DistanceLaw {
    static constexpr double kMinReferenceM = 0.1;
    static constexpr double kMaxExponent = 4.0;

    double referenceM = 1.0;
    double exponent = 1.0;
    double rangeM = 0.0;  ///< Sound fades out over the last tenth of this. 0 for no limit.
    GainTable byDistanceM;

    bool operator==(const DistanceLaw&) const = default;
    double gainAt(double distanceM) const noexcept;
};

struct Air {
    static constexpr double kMinTemperatureC = -20.0;
    static constexpr double kMaxTemperatureC = 50.0;

    double temperatureC = 20.0;
    double humidityPercent = 50.0;

    bool operator==(const Air&) const = default;
    /// By ISO 9613-1, at the pressure of sea level.
    double absorptionDbPerM(double frequencyHz) const;
};

}  // namespace pinna
