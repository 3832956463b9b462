#pragma once

#include "core/hrtf/database/database.h"
#include "core/render/offline.h"
#include "firmware/dsp/equaliser.h"

namespace pinna {

/// Runs the firmware's renderer, at 48 kHz and settled from the first frame. `job.ears` is not
/// used. Refuses more audible sources than the board has, and a database that it would not take.
void renderOnBoard(const RenderJob& job, const Database& database, const equaliser_settings_t& eq,
                   const WriteStereo& write, Warnings& warnings, const Progress& progress = {});

void renderOnBoard(const RenderJob& job, const Database& database, const equaliser_settings_t& eq,
                   const Path& file, Warnings& warnings, const Progress& progress = {});

}  // namespace pinna
