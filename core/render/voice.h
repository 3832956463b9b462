#pragma once

#include <memory>

#include "core/render/air_filters.h"
#include "core/render/fade.h"
#include "core/render/signal_stream.h"
#include "core/signal/delay_line.h"

namespace pinna {

/// What a source sends out: its signal, dulled by the air, on its way through a delay line.
class Voice {
public:
    enum class State {
        Playing,
        Skipping,  ///< Nobody could hear it, so the signal only keeps time.
        Paused,
    };

    struct Cue {
        State state = State::Playing;
        LiveInput input;
        const AirFilters* air = nullptr;
        double distanceM = 0.0;  ///< Needed only with air.
    };

    Voice(std::shared_ptr<SignalStream> stream, const AudioFormat& format, bool fadeIn);

    /// A longer line takes over from the one before, which must still exist.
    void use(DelayLine& line) noexcept;
    const DelayLine& line() const noexcept { return *line_; }

    /// Writes one block, with the help of an idle bus. Returns false if the disk was too slow.
    bool sing(const Cue& cue, ConvolutionBus& scratch) noexcept;

private:
    void passThroughAir(std::span<float> block, const Cue& cue, ConvolutionBus& scratch) noexcept;

    std::shared_ptr<SignalStream> stream_;
    DelayLine* line_ = nullptr;
    std::size_t blockFrames_;
    std::size_t silentFrames_ = 0;
    Fade fade_;
    Fade airFade_;
    std::unique_ptr<Convolver> air_;
};

}  // namespace pinna
