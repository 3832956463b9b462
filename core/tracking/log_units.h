#pragma once

#include "core/tracking/log_columns.h"
#include "core/tracking/sensor_log.h"

namespace pinna {

/// What the header of a sensor log says about its units.
struct StatedUnits {
    std::optional<StatedUnit> time;  ///< Nothing for a log without times.
    StatedUnit gyro = StatedUnit::None;
    StatedUnit accel = StatedUnit::None;
    StatedUnit mag = StatedUnit::None;
};

/// Scales what the header leaves open by `given`, and holds the result against physics.
/// Throws one `UnitsNeeded` for all that is in doubt, or a `FileError` where the header is wrong.
void settleUnits(SensorLog& log, const StatedUnits& stated, const LogUnits& given, const Path& file,
                 Warnings& warnings);

}  // namespace pinna
