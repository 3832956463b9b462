#include "core/hrtf/files/sofa_content.h"

#include <algorithm>
#include <optional>

#include "core/base/memory.h"
#include "core/hrtf/files/isolation.h"

namespace pinna {
namespace {

bool holdTheSameNumbers(const SofaContent& read, const SofaContent& check) {
    return read.measurements == check.measurements &&
           std::ranges::all_of(read.variables, [&](const auto& entry) {
               const auto other = check.variables.find(entry.first);
               return other != check.variables.end() && other->second.values == entry.second.values;
           });
}

}  // namespace

// libmysofa returns garbage for some valid files without a word, so only a second reading tells.
SofaContent readSofa(const Path& file) {
    if (std::filesystem::file_size(file) > std::uintmax_t{2} << 30)
        throw FileError(file, "is larger than 2 GB, the limit for this kind of file");
    SofaContent check = readIsolated(file, readWithNetcdf);
    try {
        SofaContent content =
            withinMemory(file, [&] { return readIsolated(file, readWithMysofa); });
        if (holdTheSameNumbers(content, check)) {
            content.attributes = std::move(check.attributes);  // libmysofa loses long ones.
            return content;
        }
        check.mysofaObjection = "it reads wrong numbers from it, without an error";
    } catch (const FileError&) {
        check.mysofaObjection = "it cannot load it";
    }
    return check;
}

}  // namespace pinna
