#pragma once

#include <span>

#include "core/tracking/calibration.h"

namespace pinna {

/// The swap and flip of the magnetometer's axes under which its field turns as the gyroscope says;
/// the identity if they agree already. Nothing if the samples cannot tell.
///
/// A field and its opposite turn alike. Of the two, this takes the one that points down, as it
/// does north of the equator; the other would only turn north into south.
std::optional<Matrix3> findFieldAxes(std::span<const ImuSample> samples,
                                     const MagCalibration& calibration);

/// Where x, y and z come from, such as "y, x, -z".
std::string describeAxes(const Matrix3& axes);

}  // namespace pinna
