#include "core/render/direct_stage.h"

#include <algorithm>

#include "core/hrtf/near_field.h"

namespace pinna {

class DirectStage::EarPanner final : public Panner {
public:
    explicit EarPanner(const DirectStage& stage)
        : stage_(stage), convolvers_{stage.plan_.makeConvolver(), stage.plan_.makeConvolver()} {}

    std::size_t aim(const Placement& placement, Pickup* pickups) noexcept override {
        const HrtfFilters& filters = stage_.filters();
        moved_ = placement.afresh || placement.positionInHeadM != positionInHeadM_;
        positionInHeadM_ = placement.positionInHeadM;
        if (moved_) filters.locate(positionInHeadM_, blend_);

        const double halfItd =
            std::clamp(0.5 * placement.headSize * filters.blendItdS(blend_) * filters.sampleRate(),
                       -stage_.reachFrames_, stage_.reachFrames_);
        const auto gains =
            placement.nearField
                ? nearFieldGains(positionInHeadM_, filters.nearestM(), placement.headSize)
                : PerEar<float>{1.0F, 1.0F};
        for (const Ear ear : kEars) {
            if (placement.afresh) convolvers_[ear]->jumpTo(filterOf(ear));
            pickups[ear] = {stage_.centreFrames_ + (ear == kLeftEar ? -halfItd : halfItd),
                            gains[ear], convolvers_[ear]->nextInput().data()};
        }
        return kEars.size();
    }

    void process(PerEar<ConvolutionBus>& buses) noexcept override {
        for (const Ear ear : kEars) {
            convolvers_[ear]->process(buses[ear], moved_ ? filterOf(ear) : kernels::Mix());
        }
    }

private:
    /// It lasts until the next call.
    kernels::Mix filterOf(Ear ear) noexcept {
        for (std::size_t i = 0; i < blend_.count; ++i) {
            rows_[i] = &stage_.forms_[(2 * blend_.rows[i] + ear) * stage_.formFloats_];
        }
        return {std::span(rows_).first(blend_.count), blend_.weights.data()};
    }

    const DirectStage& stage_;
    PerEar<std::unique_ptr<Convolver>> convolvers_;
    Vec3 positionInHeadM_;
    bool moved_ = false;
    HrtfFilters::Blend blend_;
    std::array<const float*, 6> rows_{};
};

DirectStage::DirectStage(const std::shared_ptr<const HrtfFilters>& filters,
                         const AudioFormat& format)
    : Stage(filters, format),
      plan_(filters->taps(), format.blockFrames()),
      formFloats_(plan_.formFloats()),
      centreFrames_(centreDelayFrames(format.sampleRate)),
      reachFrames_(halfItdReachFrames(format.sampleRate)) {
    forms_.reserve(2 * filters->rowCount() * formFloats_);
    for (std::size_t row = 0; row < filters->rowCount(); ++row) {
        for (const Ear ear : kEars) plan_.appendForm(filters->row(row, ear), forms_);
    }
}

std::unique_ptr<Panner> DirectStage::makePanner() {
    return std::make_unique<EarPanner>(*this);
}

}  // namespace pinna
