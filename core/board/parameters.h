#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "core/eq/parametric.h"
#include "core/io/json_file.h"
#include "core/tracking/calibration.h"

namespace pinna {

/// Values for the board, by their index in `firmware/link/settings.h`.
using BoardSettings = std::map<int, std::int32_t>;

BoardSettings defaultBoardSettings();

/// All the values in order, as the firmware keeps them. Those not given are the defaults.
using BoardRow = std::vector<std::int32_t>;
BoardRow rowOf(const BoardSettings& settings);

/// From text like `source1.azimuth=-30`. Refuses a name or a value that the board does not know.
BoardSettings parseAssignment(const std::string& assignment);
/// Every parameter under its name, as one flat object.
Json describeSettings(const BoardSettings& settings);

BoardSettings settingsFor(const Calibration& calibration);
BoardSettings settingsFor(const PerEar<ParametricEq>& eq);

}  // namespace pinna
