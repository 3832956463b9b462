#include "core/render/reverb.h"

#include <algorithm>

namespace pinna {

Reverb::Reverb(const PerEar<std::vector<float>>& response, const AudioFormat& format, bool fadeIn)
    : convolvers_{LongConvolver(response[kLeftEar], format.blockFrames()),
                  LongConvolver(response[kRightEar], format.blockFrames())},
      coming_(format, fadeIn),
      leaving_(format, false, 0, 0.2),  // While the next room's sound builds up.
      bus_(format.blockFrames()),
      in_(format.blockFrames()),
      out_(format.blockFrames()) {}

void Reverb::process(std::span<const float> send, bool on, PerEar<ConvolutionBus>& buses) noexcept {
    if (!leaving_.advance(on)) return;
    std::ranges::copy(send, in_.begin());
    coming_.advance(true);
    coming_.applyTo(in_);
    for (const Ear ear : kEars) {
        convolvers_[ear].process(in_, bus_);
        bus_.finish(out_);
        kernels::addRamped(out_.data(), leaving_.ramp(), buses[ear].samples());
    }
}

}  // namespace pinna
