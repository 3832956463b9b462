#pragma once

#include <memory>

#include "core/hrtf/health.h"
#include "core/hrtf/hrtf_filters.h"

namespace pinna {

/// A set as it was measured, as it is rendered, and what is wrong with it. Cheap to copy.
struct PreparedSet {
    std::shared_ptr<const HrtfSet> set;
    std::shared_ptr<const HrtfFilters> filters;
    std::vector<Finding> health;

    /// Warns of every fault.
    static PreparedSet of(std::shared_ptr<const HrtfSet> set, Quality quality, double sampleRate,
                          Warnings& warnings, const Progress& progress = {});
};

}  // namespace pinna
