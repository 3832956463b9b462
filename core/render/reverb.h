#pragma once

#include "core/hrtf/hrtf_set.h"
#include "core/render/fade.h"
#include "core/signal/long_convolver.h"

namespace pinna {

/// A room's late response, applied once to what all sources send it.
class Reverb {
public:
    Reverb(const PerEar<std::vector<float>>& response, const AudioFormat& format, bool fadeIn);

    /// Once it is off, it fades out for good.
    void process(std::span<const float> send, bool on, PerEar<ConvolutionBus>& buses) noexcept;
    /// Any thread.
    bool isSilent() const noexcept { return leaving_.isSilent(); }

private:
    PerEar<LongConvolver> convolvers_;
    Fade coming_;
    Fade leaving_;
    ConvolutionBus bus_;
    kernels::Buffer in_;
    kernels::Buffer out_;
};

}  // namespace pinna
