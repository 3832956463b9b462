#pragma once

#include <optional>

#include "core/hrtf/hrtf_set.h"
#include "core/signal/biquad.h"

namespace pinna {

struct ParametricEq {
    double preampDb = 0.0;
    std::vector<EqBand> bands;
};

/// Equalizer APO's text, as AutoEq and REW export it. Nothing if it has no line "Filter…: ON".
std::optional<PerEar<ParametricEq>> parseParametric(std::string_view text, const Path& file,
                                                    Warnings& warnings);
void writeParametric(const PerEar<ParametricEq>& eq, const Path& file);

}  // namespace pinna
