#include "core/render/stages.h"

#include <algorithm>

namespace pinna {

std::shared_ptr<Stage> Stages::direct(const Ears& ears) {
    if (!direct_ || &direct_->filters() != ears.filters.get()) {
        direct_ = std::make_shared<DirectStage>(ears.filters, format_);
    }
    return direct_;
}

std::shared_ptr<AmbisonicStage> Stages::ambisonic(const Ears& ears, int order, Decoder decoder) {
    const DecoderDesign design{order, decoder, ears.headSize,
                               halfItdReachFrames(format_.sampleRate)};
    for (const auto& stage : ambisonic_) {
        if (&stage->filters() == ears.filters.get() && stage->design() == design) return stage;
    }
    return ambisonic_.emplace_back(std::make_shared<AmbisonicStage>(ears.filters, design, format_));
}

std::vector<std::shared_ptr<AmbisonicStage>> Stages::ambisonicInUse(
    const std::vector<const Stage*>& fed) {
    std::erase_if(ambisonic_, [&](const auto& stage) {
        return stage->isSilent() && std::ranges::find(fed, stage.get()) == fed.end();
    });
    return ambisonic_;
}

}  // namespace pinna
