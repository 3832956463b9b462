#pragma once

#include <cstdint>
#include <map>
#include <span>

#include "core/eq/parametric.h"
#include "core/io/json_file.h"
#include "core/scene/scene.h"
#include "core/tracking/calibration.h"

namespace pinna {

/// Values for the board, by their index in `firmware/link/settings.h`.
using BoardSettings = std::map<int, std::int32_t>;

BoardSettings defaultBoardSettings();

/// From text like `source1.azimuth=-30`. Refuses a name or a value that the board does not know.
BoardSettings parseAssignment(const std::string& assignment);
/// Every parameter under its name, as one flat object.
Json describeSettings(const BoardSettings& settings);

/// The first four sources, as they are at that time. Warns of what the board cannot play.
BoardSettings settingsFor(const Scene& scene, const SceneTime& time, Warnings& warnings);
BoardSettings settingsFor(const Calibration& calibration);
BoardSettings settingsFor(const PerEar<ParametricEq>& eq);

}  // namespace pinna
