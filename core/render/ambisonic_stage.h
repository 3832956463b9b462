#pragma once

#include "core/ambisonics/binaural_decoder.h"
#include "core/ambisonics/field_rotation.h"
#include "core/render/fade.h"
#include "core/render/panner.h"

namespace pinna {

/// Encodes sources into one sound field, turns that against the head, and decodes it with filters
/// that never change.
class AmbisonicStage final : public Stage {
public:
    AmbisonicStage(const std::shared_ptr<const HrtfFilters>& filters, const DecoderDesign& design,
                   const AudioFormat& format);

    const DecoderDesign& design() const { return design_; }
    std::unique_ptr<Panner> makePanner() override;
    std::size_t tailFrames() const override { return 0; }

    /// This block of the field, in the world's frame, to add to.
    std::span<float> channel(int index) noexcept;
    /// Adds the field to the buses, and begins the next block. Without sound it costs nothing.
    void decode(const Rotation& worldFromHead, PerEar<ConvolutionBus>& buses) noexcept;
    /// Any thread.
    bool isSilent() const noexcept { return ringing_.isSilent(); }

private:
    class Encoder;

    AmbisonicStage(const std::shared_ptr<const HrtfFilters>& filters, const DecoderDesign& design,
                   const AudioFormat& format,
                   const std::vector<PerEar<std::vector<float>>>& decoder);

    DecoderDesign design_;
    std::size_t blockFrames_;
    kernels::Buffer field_;
    std::vector<const float*> channels_;
    bool fed_ = false;
    Fade ringing_;
    Rotation worldFromHead_;
    FieldRotation headFromWorld_;
    FieldRotation earlierHeadFromWorld_;
    std::vector<PerEar<std::unique_ptr<Convolver>>> convolvers_;
    kernels::Buffer scratch_;
};

}  // namespace pinna
