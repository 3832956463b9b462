#pragma once

#include "core/tracking/filter_settings.h"
#include "core/tracking/filters/alignment_cost.h"

namespace pinna {

/// Walks downhill from `start`, and stops early at the bottom. The result is not normalised.
Vec4 descend(const AlignmentCost& cost, const Vec4& start, Descent method, int iterations);

}  // namespace pinna
