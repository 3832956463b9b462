#pragma once

#include "core/hrtf/hrtf_set.h"
#include "core/signal/spectrum.h"

namespace pinna {

/// Levels in dB against frequency, for each ear as many as were measured.
using Seatings = PerEar<std::vector<Curve>>;

/// From a table of AutoEq, of REW, or with left and right side by side. A curve that names no ear
/// stands for both.
Seatings readCurveTable(const Path& file, Warnings& warnings);

/// Sorts the points, and refuses too few or too narrow a band.
Curve curveFrom(std::vector<std::pair<double, double>> points, const Path& file);

}  // namespace pinna
