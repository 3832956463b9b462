#pragma once

#include "core/hrtf/hrtf_set.h"

namespace pinna {

/// No recording can tell the delay of the sound card from that of the air and the ear. So the
/// audio delay is what puts the earliest arrival this far into the responses.
inline constexpr double kResponseLeadS = 0.0007;

/// In samples, up to half a second. Throws an `Error` if the ears did not hear the excitation.
long findAudioDelay(std::span<const float> excitation, const PerEar<std::vector<float>>& ears,
                    double sampleRate);

}  // namespace pinna
