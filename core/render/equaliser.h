#pragma once

#include <atomic>

#include "core/eq/eq_design.h"
#include "core/render/audio_format.h"
#include "core/signal/convolver.h"

namespace pinna {

/// Applies a headphone correction to the mix, fading in and out.
class Equaliser {
public:
    Equaliser(std::shared_ptr<const EqFilters> filters, const AudioFormat& format, bool fadeIn);

    const EqFilters* filters() const { return filters_.get(); }

    void process(PerEar<std::vector<float>>& block, bool on) noexcept;
    /// Any thread.
    bool isBypassed() const noexcept { return fade_ == 0.0F; }

private:
    std::shared_ptr<const EqFilters> filters_;
    float fadeStep_;
    std::atomic<float> fade_;
    ConvolutionBus bus_;
    PerEar<std::unique_ptr<Convolver>> convolvers_;
    std::vector<float> filtered_;
};

}  // namespace pinna
