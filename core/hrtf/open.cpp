#include "core/hrtf/open.h"

#include "core/base/memory.h"
#include "core/hrtf/database/database.h"
#include "core/hrtf/files/cipic.h"
#include "core/hrtf/files/sofa.h"
#include "core/io/files.h"
#include "core/io/text.h"

namespace pinna {
namespace {

HrtfSet readAnySet(const Path& file, Warnings& warnings) {
    const std::string start = readStart(file, 8);
    if (start.starts_with("MATLAB")) return readCipicMat(file);
    if (start == Database::kMagic) return Database::read(file).asSet(file);
    if (startsLikeSofa(start)) {
        SofaContent content = readSofa(file);
        if (!holdsHeadphones(content)) return interpretSofa(std::move(content));
        throw HeadphoneFile(
            file, "holds headphone responses, not HRTFs; the headphone equaliser can use it");
    }
    const std::string extension = lowerCase(file.extension().string());
    if (extension == ".csv" || extension == ".txt" || extension == ".tsv")
        return readCipicTables(file, warnings);
    throw FileError(
        file, "is not an HRTF set: neither SOFA, nor CIPIC's MAT or CSV, nor a filter database");
}

}  // namespace

Path defaultHrtfFile() {
    return PINNA_DEFAULT_HRTF;
}

HrtfSet openHrtfSet(const Path& file, Warnings& warnings) {
    HrtfSet set = withinMemory(file, [&] { return readAnySet(file, warnings); });
    requireUsable(set);
    for (const std::string& assumption : set.assumptions) warn(warnings, file, assumption);
    return set;
}

}  // namespace pinna
