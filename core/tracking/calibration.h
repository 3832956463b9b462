#pragma once

#include <optional>
#include <string>

#include "core/geometry/matrix3.h"
#include "core/tracking/imu_sample.h"

namespace pinna {

// Each part holds its correction, what tells its quality, and its date as YYYY-MM-DD.

struct GyroCalibration {
    Vec3 biasRadS;
    double noiseRadS = 0.0;
    std::string date;
    bool operator==(const GyroCalibration&) const = default;
};

struct AccelCalibration {
    Vec3 offsetMS2;
    Vec3 scale{1.0, 1.0, 1.0};
    int positions = 1;  ///< 1 gives the offset alone, 6 the scale too.
    std::string date;
    bool operator==(const AccelCalibration&) const = default;

    Vec3 corrected(const Vec3& raw) const { return Matrix3::diagonal(scale) * (raw - offsetMS2); }
};

struct MagCalibration {
    Vec3 offset;     ///< Hard iron.
    Matrix3 matrix;  ///< Undoes soft iron, and any swap of axes.
    double strength = 0.0;
    double spread = 0.0;    ///< Standard deviation of the corrected strength, over its mean.
    double coverage = 0.0;  ///< Share of the sphere.
    std::string date;
    bool operator==(const MagCalibration&) const = default;

    Vec3 corrected(const Vec3& raw) const { return matrix * (raw - offset); }
};

struct Mounting {
    Rotation sensorFromHead;
    double nodRad = 0.0;
    std::string date;
    bool operator==(const Mounting&) const = default;
};

/// Corrections by hand, for a tracker whose signs are not those that its format should have.
struct Flips {
    bool inverse = false;  ///< It sends the rotation that undoes the head's.
    bool yaw = false;
    bool pitch = false;
    bool roll = false;
    bool x = false;
    bool y = false;
    bool z = false;
    bool operator==(const Flips&) const = default;

    Rotation applied(const Rotation& sent) const {
        const Rotation pose = inverse ? sent.inverse() : sent;
        if (!yaw && !pitch && !roll) return pose;
        const auto [yawRad, pitchRad, rollRad] = pose.angles();
        return Rotation::fromAngles(
            {yaw ? -yawRad : yawRad, pitch ? -pitchRad : pitchRad, roll ? -rollRad : rollRad});
    }
    Vec3 applied(const Vec3& v) const { return {x ? -v.x : v.x, y ? -v.y : v.y, z ? -v.z : v.z}; }
};

/// What is known about one sensor. A part that is missing corrects nothing.
struct Calibration {
    std::optional<GyroCalibration> gyro;
    std::optional<AccelCalibration> accel;
    std::optional<MagCalibration> mag;
    std::optional<Mounting> mounting;
    Flips flips;  ///< Of the orientation that is sent, or else of the head's.
    bool operator==(const Calibration&) const = default;

    /// Still on the sensor's axes.
    ImuSample corrected(ImuSample sample) const {
        if (sample.orientation) return flipped(sample);
        if (gyro) sample.gyroRadS -= gyro->biasRadS;
        if (accel && sample.accelMS2 != Vec3{}) sample.accelMS2 = accel->corrected(sample.accelMS2);
        if (mag && sample.hasField()) sample.magUT = mag->corrected(sample.magUT);
        return sample;
    }

    /// For a sample with an orientation: all that it implies follows the flips.
    ImuSample flipped(ImuSample sample) const {
        constexpr double kInstantS = 1e-3;
        const Rotation soon =
            flips.applied(*sample.orientation * Rotation::fromVector(sample.gyroRadS * kInstantS));
        sample.orientation = flips.applied(*sample.orientation);
        sample.gyroRadS = (sample.orientation->inverse() * soon).vector() / kInstantS;
        sample.accelMS2 = sample.orientation->inverse() * (kUp * norm(sample.accelMS2));
        return sample;
    }

    Rotation sensorFromHead() const { return mounting ? mounting->sensorFromHead : Rotation(); }
};

}  // namespace pinna
