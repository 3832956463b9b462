#pragma once

#include "core/signal/convolver.h"
#include "core/signal/history.h"

namespace pinna {

/// A fixed filter of seconds, without latency and at an even cost for each block.
///
/// The start of it is applied block by block. The rest is in long parts, which begin late enough
/// for their work to be spread over the blocks of one part.
class LongConvolver {
public:
    /// `blockFrames` is a power of two up to 1024.
    LongConvolver(std::span<const float> taps, std::size_t blockFrames);

    void process(std::span<const float> in, ConvolutionBus& bus) noexcept;

private:
    static constexpr std::size_t kPartFrames = 1024;
    static constexpr std::size_t kHeadFrames = 2 * kPartFrames;

    void workOnTail(std::size_t blockFrames) noexcept;

    std::unique_ptr<Convolver> head_;
    SplitFft fft_{2 * kPartFrames};
    History input_{kPartFrames, kPartFrames};
    std::span<float> filling_ = input_.advance();
    kernels::Buffer tail_;        ///< A spectrum for each part.
    kernels::Buffer pastInputs_;  ///< A ring of as many, which gets older from `newest_` on.
    kernels::Buffer sum_;
    kernels::Buffer output_;
    std::size_t parts_ = 0;
    std::size_t newest_ = 0;
    std::size_t usedOfPart_ = 0;
};

}  // namespace pinna
