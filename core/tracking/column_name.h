#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace pinna {

enum class Quantity { Time, Gyro, Accel, Mag, Quaternion, Angles, Moving, Unnamed };

/// What the header of a column in a sensor log or a file of poses says.
struct ColumnName {
    Quantity quantity = Quantity::Unnamed;  ///< `Unnamed` is a bare x, y or z.
    int axis = 0;                           ///< x y z, w x y z, or yaw pitch roll, from 0.
    std::string unit;                       ///< May be empty.

    /// Understands `gx`, `acc_z`, `Gyro X (°/s)`, `time_ms` and their like.
    static std::optional<ColumnName> parse(const std::string& header);
};

/// Lower-case letters and digits only: "°/s" is "degs", and "m/s²" is "ms2".
std::string plainSpelling(std::string_view text);

/// The factor from a unit, however it is spelt, to s, rad/s, m/s², µT or rad.
std::optional<double> unitFactor(Quantity quantity, const std::string& unit);

/// Whether the unit says that the numbers are the sensor's raw counts.
bool meansCounts(const std::string& unit);

}  // namespace pinna
