#pragma once

#include "core/hrtf/separation.h"
#include "widgets/plots/plot.h"

namespace pinna {

/// The magnitude that the renderer applies to one source now, at each ear.
class ResponsePlot : public Plot {
public:
    ResponsePlot();

    void display(const FilterPair& pair, double sampleRate, double gainDb, const Vec3& inHeadM);
    void clear();
};

}  // namespace pinna
