#pragma once

#include <span>

#include "core/hrtf/hrtf_set.h"

namespace pinna {

/// Fills in the rate, length and responses of a set whose measurements are known, from spectra at
/// evenly spaced frequencies, and notes what that has to assume.
void fillFromSpectra(HrtfSet& set, std::span<const float> frequenciesHz,
                     std::span<const float> real, std::span<const float> imaginary);

}  // namespace pinna
