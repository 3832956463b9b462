#include "core/signal/clock_offset.h"

#include <algorithm>
#include <span>

namespace pinna {

void ClockOffset::noteArrival(double stampS, double arrivalS) noexcept {
    if (!(stampS > lastStampS_)) return;
    lastStampS_ = stampS;
    const Arrival arrival{stampS, arrivalS - stampS};
    if (stampS >= slotEndS_) {
        slotEndS_ = stampS + slotS_;
        const double oldestS = stampS - slotS_ * kSlots;
        std::size_t stale = count_ == kSlots ? 1 : 0;
        while (stale < count_ && quickest_[stale].stampS < oldestS) ++stale;
        std::shift_left(quickest_.begin(), quickest_.begin() + count_, stale);
        count_ = count_ - stale + 1;
    } else if (arrival.offsetS >= quickest_[count_ - 1].offsetS) {
        return;
    }
    quickest_[count_ - 1] = arrival;
    fitLine();
}

/// The line that lies closest under all points is the middle edge of their lower hull.
void ClockOffset::fitLine() noexcept {
    constexpr double kMostDrift = 0.01;
    const auto slope = [](const Arrival& from, const Arrival& to) {
        return (to.offsetS - from.offsetS) / (to.stampS - from.stampS);
    };
    std::array<Arrival, kSlots> corners;
    std::size_t size = 0;
    for (const Arrival& next : std::span(quickest_).first(count_)) {
        while (size > 1 &&
               slope(corners[size - 2], corners[size - 1]) >= slope(corners[size - 1], next))
            --size;
        corners[size++] = next;
    }
    const std::span<const Arrival> hull = std::span(corners).first(size);
    if (size > 1) {
        const double middleS = (hull.front().stampS + hull.back().stampS) / 2.0;
        std::size_t edge = 1;
        while (edge + 1 < size && hull[edge].stampS <= middleS) ++edge;
        drift_ = std::clamp(slope(hull[edge - 1], hull[edge]), -kMostDrift, kMostDrift);
    }
    anchor_ = std::ranges::min(hull, {}, [this](const Arrival& corner) {
        return corner.offsetS - drift_ * corner.stampS;
    });
}

}  // namespace pinna
