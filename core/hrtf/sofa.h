#pragma once

#include "core/hrtf/hrtf_set.h"
#include "core/hrtf/sofa_content.h"

namespace pinna {

/// The one place that knows what SOFA's variables mean.
HrtfSet interpretSofa(SofaContent content);

}  // namespace pinna
