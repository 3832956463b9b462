#include "core/render/ray.h"

#include <algorithm>

namespace pinna {
namespace {

/// No head turns fast enough to shift the pitch at one ear by this; a recentred one would.
constexpr double kMostEarPitch = 0.02;

}  // namespace

Ray::Ray(std::shared_ptr<Stage> stage, int wall, const AudioFormat& format, bool fadeIn)
    : stage_(std::move(stage)),
      panner_(stage_->makePanner()),
      wall_(wall),
      blockFrames_(format.blockFrames()),
      centreFrames_(centreDelayFrames(format.sampleRate)),
      keptPerBlock_(editKeptPerBlock(format)),
      flight_(format),
      fade_(format, fadeIn, stage_->tailFrames()) {}

void Ray::setGains(const Gains& gains, bool edited) noexcept {
    loudness_ = std::max(gains.ears, 0.1 * gains.reverb);
    if (edited) lags_ = {gains_.ears - gains.ears, gains_.reverb - gains.reverb};
    const double kept = isSilent() ? 0.0 : keptPerBlock_;
    lags_ = {lags_.ears * kept, lags_.reverb * kept};
    gains_ = {gains.ears + lags_.ears, gains.reverb + lags_.reverb};
}

void Ray::render(const DelayLine& line, const Cue& cue, Mixer& mixer) noexcept {
    on_ = cue.on;
    if (!fade_.advance(on_)) {
        flight_.forget();
        return;
    }
    const Vec3 offsetM = flight_.offsetM();
    std::array<Panner::Pickup, kMostTaps> pickups;
    const std::size_t panned = panner_->aim(
        {offsetM, cue.worldFromHead.inverse() * offsetM, cue.headSize, cue.nearField, fade_.woke()},
        pickups.data());
    Block send;
    pickups[panned] = {centreFrames_, 1.0F, send.data()};

    const double mostStepFrames = kMostEarPitch * blockFrames_;
    for (std::size_t i = 0; i <= panned; ++i) {
        Glide& tap = taps_[i];
        const float gain = pickups[i].gain * (i < panned ? gains_.ears : gains_.reverb);
        if (fade_.woke()) tap = {0.0, pickups[i].delayFrames, {0.0F, gain * fade_.ramp().from}};
        tap = {tap.toFrames,
               std::clamp(pickups[i].delayFrames, tap.toFrames - mostStepFrames,
                          tap.toFrames + mostStepFrames),
               {tap.gain.to, gain * fade_.ramp().to},
               pickups[i].out};
    }
    read(line, std::span(taps_).first(panned + (cue.feedsReverb ? 1 : 0)));
    panner_->process(mixer.ears);
    if (cue.feedsReverb) kernels::addRamped(send.data(), {}, mixer.reverbSend);
}

void Ray::read(const DelayLine& line, std::span<const Glide> taps) noexcept {
    if (!flight_.isCrossFading()) {
        readAt(line, flight_.delay(), {}, taps, nullptr);
        return;
    }
    const kernels::Ramp share = flight_.formerShare();
    std::array<Block, kMostTaps> former;
    readAt(line, flight_.delay(), {1.0F - share.from, 1.0F - share.to}, taps, nullptr);
    readAt(line, flight_.formerDelay(), share, taps, former.data());
    for (std::size_t i = 0; i < taps.size(); ++i) {
        kernels::addRamped(former[i].data(), {}, {taps[i].out, blockFrames_});
    }
}

void Ray::readAt(const DelayLine& line, const Flight::Delay& delay, kernels::Ramp share,
                 std::span<const Glide> taps, Block* elsewhere) noexcept {
    std::array<Glide, kMostTaps> glides;
    for (std::size_t i = 0; i < taps.size(); ++i) {
        const Glide& tap = taps[i];
        glides[i] = {tap.fromFrames + delay.fromFrames,
                     tap.toFrames + delay.toFrames,
                     {tap.gain.from * share.from, tap.gain.to * share.to},
                     elsewhere ? elsewhere[i].data() : tap.out};
    }
    stage_->reader().read(line, std::span(glides).first(taps.size()));
}

}  // namespace pinna
