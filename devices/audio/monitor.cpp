#include "devices/audio/monitor.h"

#include <algorithm>

#include "core/render/audio_format.h"

namespace pinna {

void Monitor::setOutput(double sampleRate, double gain) {
    sampleRate_ = sampleRate;
    gain_ = static_cast<float>(gain);
}

void Monitor::add(const Frame& frame) {
    constexpr std::size_t kPieceFrames = 96;
    if (!on_) return;
    for (int side = 0; side < 2; ++side) waiting_[side].push_back(frame[side]);
    if (waiting_[0].size() < kPieceFrames) return;

    const bool rateIsNew = std::exchange(resampledTo_, sampleRate_) != resampledTo_;
    std::array<std::vector<float>, 2> converted;
    for (int side = 0; side < 2; ++side) {
        if (rateIsNew) resamplers_[side].emplace(kStandardRate, resampledTo_);
        resamplers_[side]->process(waiting_[side], converted[side]);
        waiting_[side].clear();
    }
    for (std::size_t n = 0; n < converted[0].size(); ++n)
        frames_.try_enqueue({converted[0][n], converted[1][n]});
}

// Two clocks never agree, and the maker comes in bursts: so it starts with a reserve, and starts
// again when that has run out or grown too long.
void Monitor::replace(std::span<float> out) noexcept {
    const std::size_t reserve = static_cast<std::size_t>(0.05 * sampleRate_) + out.size() / 2;
    const bool on = on_;
    if (!on || frames_.size_approx() > 4 * reserve) {
        while (frames_.size_approx() > (on ? reserve : 0)) frames_.pop();
    }
    flowing_ = flowing_ || frames_.size_approx() >= reserve;
    if (!on) return;
    for (std::size_t at = 0; at < out.size(); at += 2) {
        Frame frame{};
        flowing_ = flowing_ && frames_.try_dequeue(frame);
        for (int side = 0; side < 2; ++side)
            out[at + side] = std::clamp(gain_ * frame[side], -1.0F, 1.0F);
    }
}

}  // namespace pinna
