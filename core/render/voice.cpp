#include "core/render/voice.h"

#include <algorithm>

namespace pinna {

Voice::Voice(std::shared_ptr<SignalStream> stream, const AudioFormat& format, bool fadeIn)
    : stream_(std::move(stream)),
      blockFrames_(format.blockFrames()),
      fade_(format, fadeIn),
      airFade_(format, false),
      air_(AirFilters::planFor(format).makeConvolver()) {}

void Voice::use(DelayLine& line) noexcept {
    if (line_ && line_ != &line) line.continueFrom(*line_);
    line_ = &line;
}

bool Voice::sing(const Cue& cue, ConvolutionBus& scratch) noexcept {
    if (!fade_.advance(cue.state == State::Playing) || fade_.isShut()) {
        if (cue.state == State::Skipping) stream_->skip(blockFrames_);
        if (silentFrames_ <= line_->pastFrames()) {
            std::ranges::fill(line_->advance(), 0.0F);
            silentFrames_ += blockFrames_;
        }
        return true;
    }
    silentFrames_ = 0;
    const std::span<float> block = line_->advance();
    const bool inTime = stream_->read(block, cue.input);
    fade_.applyTo(block);
    if (airFade_.advance(cue.air != nullptr)) passThroughAir(block, cue, scratch);
    return inTime;
}

void Voice::passThroughAir(std::span<float> block, const Cue& cue,
                           ConvolutionBus& scratch) noexcept {
    const auto filter = cue.air ? cue.air->at(cue.distanceM) : AirFilters::Blend();
    if (airFade_.woke()) air_->jumpTo(filter.mix());
    std::ranges::copy(block, air_->nextInput().begin());
    air_->process(scratch, cue.air ? filter.mix() : kernels::Mix());

    std::array<float, AudioFormat::kMaxBlockFrames> absorbed{};
    scratch.finish(absorbed);
    for (std::size_t n = 0; n < block.size(); ++n) absorbed[n] -= block[n];
    kernels::addRamped(absorbed.data(), airFade_.ramp(), block);
}

}  // namespace pinna
