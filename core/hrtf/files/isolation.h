#pragma once

#include <functional>

#include "core/hrtf/files/sofa_content.h"

namespace pinna {

/// Runs `read` in a process of its own, where the system has `fork`. The libraries crash or loop
/// on some damaged files; that becomes a `FileError`, as does whatever `read` throws.
SofaContent readIsolated(const Path& file, const std::function<SofaContent(const Path&)>& read);

}  // namespace pinna
