#pragma once

#include "core/base/names.h"

namespace pinna {

enum class StimulusKind {
    Sweep,  ///< Exponential. Distortion lands before the response, and is cut off.
    Mls,    ///< A maximum-length sequence. Distortion and clicks spread out as noise.
};
inline constexpr std::array<Named<StimulusKind>, 2> kStimulusNames{
    {{StimulusKind::Sweep, "sweep"}, {StimulusKind::Mls, "mls"}}};

/// One period, with a peak of 1. A sequence is the shortest of 2ⁿ − 1 samples that lasts as long.
std::vector<float> stimulusPeriod(StimulusKind kind, double sampleRate, double seconds);

}  // namespace pinna
