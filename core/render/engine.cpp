#include "core/render/engine.h"

#include <algorithm>

#include "core/base/units.h"
#include "core/signal/denormals.h"
#include "core/signal/spectrum.h"

namespace pinna {

Engine::Engine(const AudioFormat& format)
    : format_(format),
      arrangement_(std::make_unique<Arrangement>()),
      input_(format),
      mixer_(format.blockFrames()),
      scratchBus_(format.blockFrames()),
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
    return std::lround(centreDelayFrames(format_.sampleRate)) + Limiter::kLookAheadFrames;
}

void Engine::render(std::span<float> out, const float* input, const Rotation& worldFromHead,
                    const Vec3& headOffsetM) noexcept {
    headOffsetM_ = headOffsetM;
    [[maybe_unused]] const FlushDenormals flushDenormals;
    handoff_.take(arrangement_, [this](const Arrangement* before) { adopt(*before); });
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

void Engine::adopt(const Arrangement& before) noexcept {
    if (arrangement_->take != before.take) elapsedBlocks_ = 0;
    const Moment last = momentOf(moment_.worldFromHead);
    for (Part& part : arrangement_->parts) part.adopt(arrangement_->acoustics, last);
    edited_ = true;
}

Moment Engine::momentOf(const Rotation& worldFromHead) const noexcept {
    const Scene& scene = arrangement_->acoustics.scene;
    const SceneTime time{elapsedBlocks_ * format_.blockS(), scene.durationS};
    return {time, scene.listenerAt(time) + smoothedOffsetsM_[1], worldFromHead};
}

void Engine::renderBlock(const Rotation& worldFromHead) noexcept {
    const bool paused = paused_;
    const auto isFading = [](const auto& player) { return !player.leaving && !player.isSilent(); };
    const bool running = !paused || std::ranges::any_of(arrangement_->parts, isFading) ||
                         std::ranges::any_of(arrangement_->fields, isFading);
    if (running) ++elapsedBlocks_;
    const double share = lowPassStep(format_.blockS(), 0.03);
    smoothedOffsetsM_[0] += (headOffsetM_ - smoothedOffsetsM_[0]) * share;
    smoothedOffsetsM_[1] += (smoothedOffsetsM_[0] - smoothedOffsetsM_[1]) * share;
    moment_ = momentOf(worldFromHead);
    elapsedS_.store(moment_.time.elapsedS, std::memory_order_relaxed);

    renderParts(running, paused);
    renderFields(running, paused);
    for (const auto& stage : arrangement_->ambisonicStages)
        stage->decode(worldFromHead, mixer_.ears);
    for (const auto& reverb : arrangement_->reverbs) {
        const bool on =
            arrangement_->acoustics.scene.room && reverb == arrangement_->reverbs.back();
        reverb->process(mixer_.reverbSend, on, mixer_.ears);
    }
    std::ranges::fill(mixer_.reverbSend, 0.0F);
    finishBlock();
}

void Engine::renderParts(bool running, bool paused) noexcept {
    const Acoustics& acoustics = arrangement_->acoustics;
    const LiveInput input = input_.popBlock();
    for (Part& part : arrangement_->parts) {
        if (running || part.leaving) part.follow(acoustics, moment_, edited_);
    }
    edited_ = false;
    admitParts();
    const Ray::Cue cue{!paused, !arrangement_->reverbs.empty(), moment_.worldFromHead};
    for (Part& part : arrangement_->parts) {
        if (part.leaving ? part.isSilent() : !running) continue;
        if (!part.sing(acoustics, moment_, input, scratchBus_)) ++starvedBlocks_;
        part.render(acoustics, cue, mixer_);
    }
}

void Engine::admitParts() noexcept {
    const auto first = arrangement_->ranking.begin();
    auto last = first;
    for (Part& part : arrangement_->parts) {
        part.admitted = part.wantsToSound();
        if (part.admitted) *last++ = &part;
    }
    if (const int cap = arrangement_->acoustics.scene.maxActive; cap > 0 && last - first > cap) {
        std::ranges::nth_element(first, first + cap, last, {},
                                 [](const Part* part) { return std::pair(part->rank(), part); });
        while (last - first > cap) (*--last)->admitted = false;
    }
    soundingSources_.store(last - first, std::memory_order_relaxed);
}

void Engine::renderFields(bool running, bool paused) noexcept {
    for (const Arrangement::Field& field : arrangement_->fields) {
        if (field.leaving ? field.isSilent() : !running) continue;
        if (!field.player->read(field.gain)) ++starvedBlocks_;
        const bool on = field.audible && !field.leaving && !paused;
        for (const auto& outlet : field.outlets)
            field.player->feed(*outlet, on && outlet == field.outlets.back());
    }
}

void Engine::finishBlock() noexcept {
    const double wanted = volume_;
    const double before = heardVolume_.value_or(wanted);
    heardVolume_ = wanted + (before - wanted) * editKeptPerBlock(format_);
    const kernels::Ramp change{static_cast<float>(before - 1.0),
                               static_cast<float>(*heardVolume_ - 1.0)};
    for (const Ear ear : kEars) {
        mixer_.ears[ear].finish(block_[ear]);
        kernels::addRamped(block_[ear].data(), change, block_[ear]);
    }
    for (const auto& equaliser : arrangement_->equalisers) {
        equaliser->process(block_,
                           arrangement_->equalised && equaliser == arrangement_->equalisers.back());
    }
    limiter_.process(block_[kLeftEar], block_[kRightEar]);
    publishLevels();
}

void Engine::publishLevels() noexcept {
    for (const Ear ear : kEars) {
        const float peak = peakOf(block_[ear]);
        if (peak > peaks_[ear]) peaks_[ear] = peak;
    }
    if (limiter_.gain() < 1.0F) limited_ = true;
}

}  // namespace pinna
