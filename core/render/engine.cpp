#include "core/render/engine.h"

#include <algorithm>

#include "core/signal/denormals.h"
#include "core/signal/spectrum.h"

namespace pinna {

Engine::Engine(const AudioFormat& format)
    : format_(format),
      arrangement_(std::make_unique<Arrangement>()),
      input_(format),
      buses_{ConvolutionBus(format.blockFrames()), ConvolutionBus(format.blockFrames())},
      limiter_(format.sampleRate),
      usedOfBlock_(format.blockFrames()) {
    block_.fill(std::vector<float>(format.blockFrames()));
    kernels::instructionSet();  // Highway chooses on its first call, which may allocate.
}

Engine::Levels Engine::takeLevels() {
    return {{peaks_[kLeftEar].exchange(0.0F), peaks_[kRightEar].exchange(0.0F)},
            limited_.exchange(false)};
}

std::size_t Engine::latencyFrames() const {
    return std::lround(Panner::centreDelayFrames(format_.sampleRate)) + Limiter::kLookAheadFrames;
}

void Engine::render(std::span<float> out, const float* input,
                    const Rotation& worldFromHead) noexcept {
    [[maybe_unused]] const FlushDenormals flushDenormals;
    adoptArrangement();
    const std::size_t frames = out.size() / 2;
    const std::size_t blockFrames = format_.blockFrames();
    input_.push(input, frames);
    const Rotation before = worldFromHead_.value_or(worldFromHead);
    worldFromHead_ = worldFromHead;

    for (std::size_t done = 0; done < frames;) {
        if (usedOfBlock_ == blockFrames) {
            const double share = static_cast<double>(done + blockFrames) / frames;
            const bool arrived = share >= 1.0 || before == worldFromHead;
            renderBlock(arrived ? worldFromHead : slerp(before, worldFromHead, share));
            usedOfBlock_ = 0;
        }
        for (; done < frames && usedOfBlock_ < blockFrames; ++done, ++usedOfBlock_) {
            out[2 * done] = block_[kLeftEar][usedOfBlock_];
            out[2 * done + 1] = block_[kRightEar][usedOfBlock_];
        }
    }
}

void Engine::adoptArrangement() noexcept {
    const int take = arrangement_->take;
    if (!handoff_.take(arrangement_)) return;
    if (arrangement_->take != take) elapsedBlocks_ = 0;
    for (const Arrangement::Part& part : arrangement_->parts) {
        part.voice->slideTo(offsetFromListenerM(part));
    }
}

void Engine::renderBlock(const Rotation& worldFromHead) noexcept {
    const bool paused = paused_;
    const auto& parts = arrangement_->parts;
    const bool running = !paused || std::ranges::any_of(parts, [](const Arrangement::Part& part) {
        return !part.leaving && !std::ranges::all_of(part.panners, &Panner::isSilent);
    });
    if (running) ++elapsedBlocks_;
    elapsedS_.store(elapsedBlocks_ * format_.blockS(), std::memory_order_relaxed);

    const LiveInput input = input_.popBlock();
    for (const Arrangement::Part& part : parts) {
        if (running || part.leaving) renderPart(part, worldFromHead.inverse(), input, paused);
    }
    for (const Ear ear : kEars) buses_[ear].finish(block_[ear]);
    for (const auto& equaliser : arrangement_->equalisers) {
        equaliser->process(block_,
                           arrangement_->equalised && equaliser == arrangement_->equalisers.back());
    }
    limiter_.process(block_[kLeftEar], block_[kRightEar]);
    publishLevels();
}

void Engine::renderPart(const Arrangement::Part& part, const Rotation& headFromWorld,
                        LiveInput input, bool paused) noexcept {
    Voice& voice = *part.voice;
    if (!part.leaving) voice.follow(offsetFromListenerM(part), part.gain * volume_);
    if (!voice.read(input)) ++starvedBlocks_;

    const Vec3 positionInHeadM = headFromWorld * voice.offsetM();
    const double gain = voice.gain() * DistanceLaw().gainAt(norm(positionInHeadM));
    const bool on = part.audible && !part.leaving && !paused;
    for (const auto& panner : part.panners) {
        panner->process(voice.signal(), {positionInHeadM, gain, arrangement_->headSize},
                        on && panner == part.panners.back(), buses_);
    }
}

Vec3 Engine::offsetFromListenerM(const Arrangement::Part& part) const noexcept {
    const SceneTime time{elapsedBlocks_ * format_.blockS(), arrangement_->durationS};
    return positionAt(part.motion, time) - arrangement_->listenerM;
}

void Engine::publishLevels() noexcept {
    for (const Ear ear : kEars) {
        const float peak = peakOf(block_[ear]);
        if (peak > peaks_[ear]) peaks_[ear] = peak;
    }
    if (limiter_.gain() < 1.0F) limited_ = true;
}

}  // namespace pinna
