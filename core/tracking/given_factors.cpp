#include "core/tracking/given_factors.h"

#include <fmt/core.h>

#include "core/base/units.h"
#include "core/tracking/column_name.h"

namespace pinna {

GivenFactors::GivenFactors(const LogUnits& units, const Path& file) {
    const auto positive = [&](std::optional<double> value, const std::string& flag) {
        if (!value || (std::isfinite(*value) && *value > 0.0)) return value;
        throw FileError(file, fmt::format("{} is {}, and must be above 0", flag, *value));
    };
    const auto ofUnit = [&](Quantity quantity, const std::string& unit, const std::string& flag) {
        const auto factor = unitFactor(quantity, unit);
        if (factor || unit.empty()) return factor;
        throw FileError(file, fmt::format("the unit \"{}\" of {} is not known", unit, flag));
    };
    const auto ofSensor = [&](Quantity quantity, const std::string& flag, const std::string& unit,
                              std::optional<double> range, double rangeUnit) {
        if (!positive(range, flag + "-range")) return ofUnit(quantity, unit, flag + "-unit");
        if (unit.empty()) return std::optional(*range * rangeUnit / kFullScaleCounts);
        throw FileError(file, fmt::format("give {0}-range or {0}-unit, not both", flag));
    };
    time = ofUnit(Quantity::Time, units.timeUnit, "--time-unit");
    gyro = ofSensor(Quantity::Gyro, "--gyro", units.gyroUnit, units.gyroRangeDegS, radians(1.0));
    accel = ofSensor(Quantity::Accel, "--accel", units.accelUnit, units.accelRangeG, kGravityMS2);
    mag = positive(units.magStepUT, "--mag-step");
    rateHz = positive(units.rateHz, "--rate");
}

}  // namespace pinna
