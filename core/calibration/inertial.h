#pragma once

#include <array>

#include "core/calibration/rests.h"
#include "core/tracking/calibration.h"

/// Calibrations from gravity and stillness. Each throws an `Error` where the data will not do.
namespace pinna {

/// The shortest rest that counts as a position, in any calibration.
inline constexpr double kShortestRestS = 1.0;

/// From samples that are all at rest.
GyroCalibration calibrateGyro(std::span<const ImuSample> samples);

/// The sensor resting with +x, −x, +y, −y, +z and −z up.
class Faces {
public:
    static constexpr int kCount = 6;
    static Vec3 axis(int face);
    static std::string name(int face);

    /// Takes the longest rest on each face.
    explicit Faces(std::span<const Rest> rests);

    bool has(int face) const { return rests_[face].lengthS() > 0.0; }
    int count() const;

    /// The offset, from the longest rest, which must have been exactly level.
    AccelCalibration level() const;
    /// Offset and scale. The faces need not have been exactly level.
    AccelCalibration sixPositions() const;

private:
    std::array<Rest, kCount> rests_;
};

inline constexpr double kSmallestNodDeg = 10.0;

/// From the accelerometer, looking ahead and looking down (Romanov et al., 2017, section 2.2).
Mounting calibrateNod(const Vec3& ahead, const Vec3& down);
/// From the first rest of the head, and the rest that lies farthest from it.
Mounting calibrateNod(std::span<const ImuSample> samples, const Calibration& calibration);

}  // namespace pinna
