#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>
#include <vector>

namespace pinna {

// Each of these gives 0 for no values.

inline double mean(std::span<const double> values) {
    return values.empty() ? 0.0 : std::reduce(values.begin(), values.end()) / values.size();
}

inline double rms(std::span<const double> values) {
    if (values.empty()) return 0.0;
    return std::sqrt(std::inner_product(values.begin(), values.end(), values.begin(), 0.0) /
                     values.size());
}

/// The value below which the given share lies.
inline double quantile(std::vector<double> values, double share) {
    if (values.empty()) return 0.0;
    const auto nth = values.begin() + std::lround(share * (values.size() - 1));
    std::ranges::nth_element(values, nth);
    return *nth;
}

inline double median(std::vector<double> values) {
    return quantile(std::move(values), 0.5);
}

}  // namespace pinna
