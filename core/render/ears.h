#pragma once

#include <memory>

#include "core/eq/eq_design.h"
#include "core/hrtf/hrtf_filters.h"

namespace pinna {

/// What a scene is heard through. It belongs to the listener, and to no scene.
struct Ears {
    Ears() = default;
    Ears(std::shared_ptr<const HrtfFilters> hrtf) : filters(std::move(hrtf)) {}

    std::shared_ptr<const HrtfFilters> filters;
    std::shared_ptr<const EqFilters> eq;  ///< Null for none.
    double headSize = 1.0;                ///< Scales the ITD.
};

}  // namespace pinna
