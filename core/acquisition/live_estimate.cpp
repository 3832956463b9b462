#include "core/acquisition/live_estimate.h"

#include <algorithm>

#include "core/acquisition/audio_delay.h"
#include "core/acquisition/head_path.h"
#include "core/signal/spectrum.h"

namespace pinna {

LiveEstimate::LiveEstimate(double sampleRate) : anlms_(sampleRate, 256, radians(10.0), 0.3) {}

/// In the newest two seconds, which are quick to search.
void LiveEstimate::lookForDelay(const Take& take) {
    const long frames = std::ssize(take.excitation);
    const long length = std::lround(2.0 * take.sampleRate);
    if (frames < searched_ + length) return;
    const long from = searched_;
    searched_ += length;
    PerEar<std::vector<float>> ears;
    for (const Ear ear : kEars)
        ears[ear].assign(take.ears[ear].begin() + from, take.ears[ear].begin() + searched_);
    try {
        delaySamples_ =
            findAudioDelay(std::span(take.excitation).subspan(from, length), ears, take.sampleRate);
        followed_ = std::max(from, *delaySamples_);
    } catch (const Error&) {
        delaySamples_.reset();  // The loudspeaker may yet be switched on.
    }
}

void LiveEstimate::follow(const Take& take) {
    constexpr long kHold = 32;
    if (!delaySamples_) lookForDelay(take);
    if (!delaySamples_ || take.head.empty()) return;
    const HeadPath path(take.head, take.sampleRate, 0.0);
    const long end = std::min(std::ssize(take.excitation) + std::min(0L, *delaySamples_),
                              std::lround(take.head.back().timeS * take.sampleRate));
    for (; followed_ + kHold <= end; followed_ += kHold) {
        const Vec3 inHead = path.directionAt(followed_ + kHold / 2);
        for (long n = followed_; n < followed_ + kHold; ++n) {
            anlms_.add(take.excitation[n - *delaySamples_],
                       {take.ears[kLeftEar][n], take.ears[kRightEar][n]}, inHead);
        }
    }
}

PerEar<float> recentPeaks(const Take& take, double seconds) {
    const auto count = std::min<std::size_t>(take.excitation.size(), seconds * take.sampleRate);
    return {peakOf(std::span(take.ears[kLeftEar]).last(count)),
            peakOf(std::span(take.ears[kRightEar]).last(count))};
}

bool isStillTracked(const Take& take) {
    return take.durationS() < 1.0 + (take.head.empty() ? 0.0 : take.head.back().timeS);
}

}  // namespace pinna
