#pragma once

#include <algorithm>
#include <cmath>

namespace pinna {

/// A p-value below this is called evidence.
inline constexpr double kSignificance = 0.05;

/// The exact chance that a fair coin shows at least `heads` in `tosses`.
inline double chanceOfAtLeast(int heads, int tosses) {
    if (heads <= 0) return 1.0;
    double logChance = tosses * std::log(0.5);  // Of exactly k heads.
    double sum = 0.0;
    for (int k = tosses; k >= heads; --k) {
        sum += std::exp(logChance);
        logChance += std::log(k / (tosses - k + 1.0));
    }
    return std::min(sum, 1.0);
}

}  // namespace pinna
