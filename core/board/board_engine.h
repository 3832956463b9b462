#pragma once

#include "core/hrtf/database/database.h"
#include "core/render/offline.h"
#include "firmware/dsp/equaliser.h"

namespace pinna {

/// Runs the firmware's renderer, at 48 kHz and settled from the first frame. `job.ears` is not
/// used. Refuses a database that the board would not take, and more audible sources than it has
/// unless the scene has a cap. Warns of what else the board cannot do. `doppler` is its own switch.
void renderOnBoard(const RenderJob& job, const Database& database, const equaliser_settings_t& eq,
                   const WriteStereo& write, Warnings& warnings, const Progress& progress = {},
                   bool doppler = false);

void renderOnBoard(const RenderJob& job, const Database& database, const equaliser_settings_t& eq,
                   const Path& file, Warnings& warnings, const Progress& progress = {},
                   bool doppler = false);

}  // namespace pinna
