#pragma once

#include <optional>
#include <vector>

#include "core/base/error.h"
#include "core/geometry/vec3.h"

namespace pinna {

/// A shoebox with its walls along the axes, all of which absorb alike.
struct Room {
    static constexpr double kMinRt60S = 0.05;
    static constexpr double kMaxRt60S = 20.0;
    static constexpr double kMinSideM = 1.0;
    static constexpr double kMaxSideM = 200.0;
    static constexpr double kMinTrebleRatio = 0.1;
    static constexpr double kMinLevelDb = -60.0;
    static constexpr double kMaxLevelDb = 20.0;
    /// Front, back, left, right, ceiling, floor.
    static constexpr int kWalls = 6;

    double rt60S = 0.6;
    double trebleRatio = 1.0;  ///< RT60 at 8 kHz as a share of that up to 1 kHz; at most 1.
    Vec3 sizeM{10.0, 8.0, 4.0};
    std::optional<Vec3> centreM;  ///< Unset, it is where the listener starts.
    double levelDb = 0.0;         ///< Of all that is reflected, against what physics gives.
    bool earlyReflections = true;

    /// A measured response, WAV or SOFA. It takes the place of the shoebox; only `levelDb` applies.
    Path response;
    /// Otherwise its direct sound is cut, since the source's own follows the head, and the rest is
    /// brought to the level of the default room.
    bool responseAsIs = false;

    bool operator==(const Room&) const = default;
    bool isMeasured() const { return !response.empty(); }

    double rt60AtS(double frequencyHz) const;
    /// The mean time from wall to wall.
    double meanFreeTimeS() const;
    /// What a wall leaves of the amplitude, by Eyring's formula.
    double reflectance() const;
    /// The energy of all reflections over that of the direct sound at 1 m, by Sabine's formula.
    double reverberantPower() const;

    // These take positions from the room's centre.
    Vec3 mirrored(const Vec3& positionM, int wall) const noexcept;
    /// 0 inside.
    double distanceOutsideM(const Vec3& positionM) const noexcept;
};

struct RoomPreset {
    const char* name;
    Room room;
};
const std::vector<RoomPreset>& roomPresets();

}  // namespace pinna
