#include "core/render/equaliser.h"

#include <algorithm>

#include "core/signal/resampler.h"

namespace pinna {

Equaliser::Equaliser(std::shared_ptr<const EqFilters> filters, const AudioFormat& format,
                     bool fadeIn)
    : filters_(std::move(filters)),
      fadeStep_(format.blockS() / 0.05),  // Longer than the filter takes to fill.
      fade_(fadeIn ? 0.0F : 1.0F),
      bus_(format.blockFrames()),
      filtered_(format.blockFrames()) {
    for (const Ear ear : kEars) {
        const std::vector<float> taps =
            resampledResponse(filters_->taps[ear], filters_->sampleRate, format.sampleRate);
        convolvers_[ear] = ConvolverPlan(taps.size(), format.blockFrames()).makeConvolver(taps);
    }
}

void Equaliser::process(PerEar<std::vector<float>>& block, bool on) noexcept {
    const float from = fade_;
    if (from == 0.0F && !on) return;
    const float to = std::clamp(from + (on ? fadeStep_ : -fadeStep_), 0.0F, 1.0F);
    fade_ = to;
    const float step = (to - from) / filtered_.size();
    for (const Ear ear : kEars) {
        std::vector<float>& sound = block[ear];
        std::ranges::copy(sound, convolvers_[ear]->nextInput().begin());
        convolvers_[ear]->process(bus_);
        bus_.finish(filtered_);
        for (std::size_t n = 0; n < sound.size(); ++n) {
            sound[n] += (from + step * (n + 1)) * (filtered_[n] - sound[n]);
        }
    }
}

}  // namespace pinna
