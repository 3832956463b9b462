#pragma once

#include "core/acquisition/look_guide.h"
#include "widgets/plots/plot.h"

namespace pinna {

/// The directions that the loudspeaker has been in. Both axes run against the habit, so that the
/// dot follows the nose.
class CoverageMap : public Plot {
public:
    CoverageMap();

    /// Before a take: what is wanted, with the view fitted to it.
    void displayPlan(const LookGuide& guide);
    void display(const LookGuide& guide);
    void displayPresent(const Vec3& loudspeakerInHead);
};

/// Where to look next, in words.
QString adviceOf(const LookGuide& guide);

}  // namespace pinna
