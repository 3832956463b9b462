#pragma once

#include <cstdint>
#include <functional>

#include "core/hrtf/files/sofa_content.h"

/// The libraries for SOFA and MAT crash or loop on some damaged files, and HDF5 crashes after a
/// write to a full disk. So they run in a process of their own, where the system has `fork`. A
/// crash becomes a `FileError`, as does whatever is thrown there.
namespace pinna {

using ContentReader = SofaContent (*)(const Path&);

SofaContent readIsolated(const Path& file, ContentReader read);

/// A fork stalls the audio thread for milliseconds, since each page that it then writes to is
/// copied. After this call, a small process that ends with the program forks for `readIsolated`.
/// Call it once, at the start of `main`.
void startReadingAside();

/// The time allowed follows from `bytes`. `write` must open what it writes to by itself.
void writeIsolated(const Path& file, std::uintmax_t bytes, const std::function<void()>& write);

}  // namespace pinna
