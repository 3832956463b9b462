#include "core/hrtf/open.h"

#include "core/hrtf/sofa.h"
#include "core/io/files.h"

namespace pinna {

Path defaultHrtfFile() {
    return PINNA_DEFAULT_HRTF;
}

HrtfSet openHrtfSet(const Path& file) {
    if (readStart(file, 4) != "\x89HDF") {
        throw FileError(file, "is not a SOFA file: it does not start like netCDF-4");
    }
    HrtfSet set = interpretSofa(readWithMysofa(file));
    requireUsable(set);
    return set;
}

}  // namespace pinna
