#pragma once

#include <optional>

#include "core/hrtf/hrtf_set.h"

namespace pinna {

/// A subject of the CIPIC database, from its `hrir_final.mat`.
HrtfSet readCipicMat(const Path& file);

/// The same arrays as two tables, one for each ear, given by either of them.
HrtfSet readCipicTables(const Path& file, Warnings& warnings);

/// Both files, if one beside `file` has its name with left and right, or l and r, exchanged.
std::optional<PerEar<Path>> filesOfBothEars(const Path& file);

}  // namespace pinna
