#include "core/hrtf/files/sofa_content.h"

#include <algorithm>
#include <optional>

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
    SofaContent check = readIsolated(file, readWithNetcdf);
    try {
        SofaContent content = readIsolated(file, readWithMysofa);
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
