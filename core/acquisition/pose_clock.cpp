#include "core/acquisition/pose_clock.h"

#include <algorithm>
#include <vector>

namespace pinna {

void PoseClock::noteArrival(double trackerS, double recordingS) {
    constexpr double kMemoryS = 10.0;
    constexpr double kMostDrift = 0.01;
    if (!arrivals_.empty() && trackerS <= arrivals_.back().trackerS) return;
    arrivals_.push_back({trackerS, recordingS - trackerS});
    while (arrivals_.front().trackerS < trackerS - kMemoryS) arrivals_.pop_front();

    // The line that lies closest under all points is the middle edge of their lower hull.
    const auto slope = [](const Arrival& from, const Arrival& to) {
        return (to.offsetS - from.offsetS) / (to.trackerS - from.trackerS);
    };
    std::vector<Arrival> hull;
    for (const Arrival& next : arrivals_) {
        while (hull.size() > 1 && slope(hull.end()[-2], hull.back()) >= slope(hull.back(), next))
            hull.pop_back();
        hull.push_back(next);
    }
    if (hull.size() > 1) {
        const double middleS = (hull.front().trackerS + trackerS) / 2.0;
        const auto after = std::ranges::upper_bound(hull, middleS, {}, &Arrival::trackerS);
        drift_ = std::clamp(slope(after[-1], *after), -kMostDrift, kMostDrift);
    }
    anchor_ = std::ranges::min(hull, {}, [this](const Arrival& arrival) {
        return arrival.offsetS - drift_ * arrival.trackerS;
    });
}

}  // namespace pinna
