#pragma once

#include "core/hrtf/hrtf_set.h"

namespace pinna {

/// MIT KEMAR, as the libmysofa package installs it.
Path defaultHrtfFile();

/// The file is no HRTF set, but the equaliser can use it.
class HeadphoneFile : public FileError {
    using FileError::FileError;
};

/// Reads SOFA, CIPIC's MAT or CSV files, or a filter database, by what the file holds. Warns of
/// what had to be assumed. A set that cannot be rendered is refused with the reason.
HrtfSet openHrtfSet(const Path& file, Warnings& warnings);

}  // namespace pinna
