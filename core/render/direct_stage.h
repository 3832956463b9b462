#pragma once

#include "core/render/panner.h"

namespace pinna {

/// Gives each ear of each source a delay and a filter of its own, blended from the set.
class DirectStage final : public Stage {
public:
    DirectStage(const std::shared_ptr<const HrtfFilters>& filters, const AudioFormat& format);

    std::unique_ptr<Panner> makePanner() override;
    std::size_t tailFrames() const override { return filters().taps(); }

private:
    class EarPanner;

    ConvolverPlan plan_;
    std::size_t formFloats_;
    kernels::Buffer forms_;  ///< The whole set, transformed once: by row, then ear.
    double centreFrames_;
    double reachFrames_;
};

}  // namespace pinna
