#pragma once

#include <algorithm>
#include <vector>

#include "core/base/statistics.h"

namespace pinna {

/// From each sample or pose to the next.
template <typename Timed>
std::vector<double> timeStepsS(const std::vector<Timed>& series) {
    std::vector<double> stepsS;
    for (std::size_t i = 1; i < series.size(); ++i)
        stepsS.push_back(series[i].timeS - series[i - 1].timeS);
    return stepsS;
}

/// A step is a gap if it is longer than this: five of the usual ones, and at least `leastS`.
inline double gapThresholdS(const std::vector<double>& stepsS, double leastS) {
    return std::max(leastS, 5.0 * median(stepsS));
}

}  // namespace pinna
