#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/base/error.h"

namespace pinna {

/// What a SOFA file holds, by the standard's names, before any of it is given a meaning.
struct SofaContent {
    using Attributes = std::map<std::string, std::string>;

    struct Variable {
        std::vector<float> values;
        Attributes attributes;
    };

    Path file;
    std::size_t measurements = 0;  ///< M
    std::size_t receivers = 0;     ///< R
    std::size_t samples = 0;       ///< N
    Attributes attributes;
    std::map<std::string, Variable> variables;
    std::string
        mysofaObjection;  ///< Why programs built on libmysofa cannot use it, if they cannot.
};

inline bool startsLikeSofa(const std::string& bytes) {
    return bytes.starts_with("\x89HDF") || bytes.starts_with("CDF");
}

/// Through libmysofa, or through netCDF where libmysofa refuses or garbles the file.
SofaContent readSofa(const Path& file);

// Each throws a `FileError` if its library refuses.
SofaContent readWithMysofa(const Path& file);
SofaContent readWithNetcdf(const Path& file);

}  // namespace pinna
