#pragma once

#include "core/hrtf/hrtf_set.h"

namespace pinna {

/// MIT KEMAR, as the libmysofa package installs it.
Path defaultHrtfFile();

/// Reads a set that can be rendered, or throws a `FileError` with the reason.
HrtfSet openHrtfSet(const Path& file);

}  // namespace pinna
