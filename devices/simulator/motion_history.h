#pragma once

#include <deque>

#include "core/tracking/imu_sample.h"

namespace pinna::sim {

/// The recent past of a motion that can only be asked about in order of time.
class MotionHistory {
public:
    void add(double timeS, ImuSample sample) {
        sample.timeS = timeS;
        samples_.push_back(sample);
        while (samples_.front().timeS < timeS - kSpanS) samples_.pop_front();
    }

    /// Interpolated, and held beyond either end. Something must have been added.
    Vec3 at(double timeS, Vec3 ImuSample::* quantity) const {
        auto after = samples_.rbegin();
        if (timeS >= after->timeS) return (*after).*quantity;
        for (auto before = after + 1; before != samples_.rend(); after = before++) {
            if (before->timeS > timeS) continue;
            const double share = (timeS - before->timeS) / (after->timeS - before->timeS);
            return (*before).*quantity * (1.0 - share) + (*after).*quantity * share;
        }
        return (*after).*quantity;
    }

private:
    static constexpr double kSpanS = 0.07;  // The slowest filter's delay is 67 ms.

    std::deque<ImuSample> samples_;
};

}  // namespace pinna::sim
