#pragma once

#include "widgets/hrtf/set_views.h"
#include "widgets/plots/plot.h"

namespace pinna {

/// Where a set was measured and where it has gaps. The pointer or the arrow keys pick a direction.
class DirectionMap : public Plot {
public:
    DirectionMap();

    void display(const HrtfFocus& focus);

private:
    std::shared_ptr<const HrtfSet> shown_;
};

}  // namespace pinna
