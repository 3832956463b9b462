#pragma once

#include <vector>

#include "core/ambisonics/conventions.h"
#include "core/hrtf/hrtf_filters.h"

namespace pinna {

struct DecoderDesign {
    int order = kMaxAmbisonicOrder;
    Decoder method = Decoder::MagLs;
    double headSize = 1.0;
    /// Where the response of a source ahead starts. Half the ITD is added to it or taken off, and
    /// is cut to what fits.
    double centreDelayFrames = 0.0;

    bool operator==(const DecoderDesign&) const = default;
};

/// For each channel of a field in the head's frame, a filter to each ear. An encoded source is as
/// loud through them as through the set itself. All have one length, a multiple of 16.
std::vector<PerEar<std::vector<float>>> designBinauralDecoder(const HrtfFilters& hrtf,
                                                              const DecoderDesign& design);

}  // namespace pinna
