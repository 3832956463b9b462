#pragma once

#include <new>

#include "core/base/error.h"

namespace pinna {

/// Runs `work` on `file`, and names that file if the memory does not suffice.
template <typename Work>
auto withinMemory(const Path& file, const Work& work) {
    try {
        return work();
    } catch (const std::bad_alloc&) {
        throw FileError(file, "is too large for the memory that is free");
    }
}

}  // namespace pinna
