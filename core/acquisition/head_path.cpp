#include "core/acquisition/head_path.h"

#include <algorithm>

#include "core/tracking/time_steps.h"

namespace pinna {

std::vector<bool> HeadPath::trackedFrames(long frames, double marginS) const {
    const PoseTrack& head = *head_;
    std::vector<bool> tracked(frames);
    if (head.size() < 2) return tracked;
    const std::vector<double> stepsS = timeStepsS(head);
    const double longestStepS = gapThresholdS(stepsS, 0.25);

    const auto placeOf = [&](double timeS) {
        return tracked.begin() +
               static_cast<long>(std::clamp<double>((timeS - delayS_) * sampleRate_, 0.0, frames));
    };
    for (std::size_t first = 0, last = 0; last < head.size(); ++last) {
        if (last < stepsS.size() && stepsS[last] <= longestStepS) continue;
        const auto from = placeOf(head[first].timeS + marginS);
        std::fill(from, std::max(from, placeOf(head[last].timeS - marginS)), true);
        first = last + 1;
    }
    return tracked;
}

}  // namespace pinna
