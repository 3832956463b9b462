#pragma once

#include "core/hrtf/files/sofa_content.h"
#include "core/hrtf/hrtf_set.h"

namespace pinna {

/// The one place that knows what SOFA's variables mean. It takes headphone responses too.
HrtfSet interpretSofa(SofaContent content);
bool holdsHeadphones(const SofaContent& content);

/// Writes the plain form that libmysofa and ffmpeg open, with the set's credit and licence.
void writeSofa(const HrtfSet& set, const Path& file);

}  // namespace pinna
