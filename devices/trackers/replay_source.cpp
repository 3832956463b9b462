#include "devices/trackers/replay_source.h"

#include <cmath>

namespace pinna {

std::optional<ImuSample> ReplaySource::next() {
    if (!clock_) clock_.emplace();
    const double dueS = hasEnded() ? HUGE_VAL : log_[played_].timeS - log_.front().timeS;
    const double limitS = clock_->elapsedS() + kPatienceS;
    clock_->sleepUntil(std::min(dueS, limitS));
    if (dueS > limitS) return std::nullopt;
    return log_[played_++];
}

}  // namespace pinna
