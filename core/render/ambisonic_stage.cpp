#include "core/render/ambisonic_stage.h"

#include <algorithm>
#include <utility>

#include "core/ambisonics/harmonics.h"

namespace pinna {

class AmbisonicStage::Encoder final : public Panner {
public:
    explicit Encoder(AmbisonicStage& stage) : stage_(stage) {}

    std::size_t aim(const Placement& placement, Pickup* pickups) noexcept override {
        earlierGains_ = gains_;
        encodeDirection(normalized(placement.offsetM), stage_.design_.order, gains_);
        if (placement.afresh) earlierGains_ = gains_;
        pickups[0] = {DelayReader::kShortestFrames, 1.0F, stage_.scratch_.data()};
        return 1;
    }

    void process(PerEar<ConvolutionBus>&) noexcept override {
        for (int i = 0; i < channelsOfOrder(stage_.design_.order); ++i) {
            kernels::addRamped(stage_.scratch_.data(), {earlierGains_[i], gains_[i]},
                               stage_.channel(i));
        }
    }

private:
    AmbisonicStage& stage_;
    std::array<float, channelsOfOrder(kMaxAmbisonicOrder)> gains_{}, earlierGains_{};
};

AmbisonicStage::AmbisonicStage(const std::shared_ptr<const HrtfFilters>& filters,
                               const DecoderDesign& design, const AudioFormat& format)
    : AmbisonicStage(filters, design, format, designBinauralDecoder(*filters, design)) {}

AmbisonicStage::AmbisonicStage(const std::shared_ptr<const HrtfFilters>& filters,
                               const DecoderDesign& design, const AudioFormat& format,
                               const std::vector<PerEar<std::vector<float>>>& decoder)
    : Stage(filters, format),
      design_(design),
      blockFrames_(format.blockFrames()),
      field_(decoder.size() * blockFrames_),
      ringing_(format, false, decoder.front().front().size()),
      headFromWorld_(design.order),
      earlierHeadFromWorld_(design.order),
      scratch_(blockFrames_ + kernels::kGranule) {
    ConvolverPlan plan(decoder.front().front().size(), blockFrames_);
    for (const auto& [left, right] : decoder) {
        channels_.push_back(&field_[channels_.size() * blockFrames_]);
        convolvers_.push_back({plan.makeConvolver(left), plan.makeConvolver(right)});
    }
}

std::unique_ptr<Panner> AmbisonicStage::makePanner() {
    return std::make_unique<Encoder>(*this);
}

std::span<float> AmbisonicStage::channel(int index) noexcept {
    fed_ = true;
    return std::span(field_).subspan(index * blockFrames_, blockFrames_);
}

void AmbisonicStage::decode(const Rotation& worldFromHead, PerEar<ConvolutionBus>& buses) noexcept {
    if (!ringing_.advance(std::exchange(fed_, false))) return;
    const bool turned = std::exchange(worldFromHead_, worldFromHead) != worldFromHead;
    if (turned) {
        std::swap(headFromWorld_, earlierHeadFromWorld_);
        headFromWorld_.set(worldFromHead.inverse());
    }
    for (int i = 0; i < std::ssize(channels_); ++i) {
        const std::span<const float> weights = headFromWorld_.weightsOf(i);
        const std::size_t degree = weights.size() / 2;
        const auto peers = std::span(channels_).subspan(degree * degree, weights.size());
        const std::span<float> in = convolvers_[i][kLeftEar]->nextInput();
        kernels::blend({peers, weights.data()}, in);
        if (turned && !ringing_.woke()) {
            kernels::blend({peers, earlierHeadFromWorld_.weightsOf(i).data()},
                           std::span(scratch_).first(blockFrames_));
            kernels::addRamped(in.data(), {-1.0F, 0.0F}, in);
            kernels::addRamped(scratch_.data(), {1.0F, 0.0F}, in);
        }
        std::ranges::copy(in, convolvers_[i][kRightEar]->nextInput().begin());
        for (const Ear ear : kEars) convolvers_[i][ear]->process(buses[ear]);
    }
    std::ranges::fill(field_, 0.0F);
}

}  // namespace pinna
