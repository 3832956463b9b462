#pragma once

#include "core/io/json_file.h"
#include "core/tracking/calibration.h"

namespace pinna {

inline constexpr std::array<Named<bool Flips::*>, 7> kFlipNames{{{&Flips::inverse, "inverse"},
                                                                 {&Flips::yaw, "yaw"},
                                                                 {&Flips::pitch, "pitch"},
                                                                 {&Flips::roll, "roll"},
                                                                 {&Flips::x, "x"},
                                                                 {&Flips::y, "y"},
                                                                 {&Flips::z, "z"}}};

Calibration readCalibration(const Path& file);
void writeCalibration(const Calibration& calibration, const Path& file);
/// What `file` holds if it is a calibration; else an empty one, to be written over it.
Calibration calibrationToExtend(const Path& file);

// Each part as the file holds it.
Json toJson(const GyroCalibration& gyro);
Json toJson(const AccelCalibration& accel);
Json toJson(const MagCalibration& mag);
Json toJson(const Mounting& mounting);

// The quality of each part, in a few words.
std::string describe(const GyroCalibration& gyro);
std::string describe(const AccelCalibration& accel);
std::string describe(const MagCalibration& mag);
std::string describe(const Mounting& mounting);

/// The local date, as YYYY-MM-DD.
std::string today();

}  // namespace pinna
