#pragma once

#include <algorithm>
#include <numeric>

#include "core/base/units.h"
#include "tests/support/acoustics.h"

namespace pinna::test {

/// T30, or T20: the time in which Schroeder's backward integral falls by `fallDb` from −5 dB,
/// scaled to 60 dB. For a response at 48 kHz.
inline double reverberationTimeS(const Samples& response, double fallDb = 30.0) {
    std::vector<double> left(response.size());
    std::transform_inclusive_scan(response.rbegin(), response.rend(), left.rbegin(), std::plus(),
                                  square);
    const auto frameAt = [&](double db) {
        return std::ranges::lower_bound(left, left.front() * std::pow(10.0, db / 10.0),
                                        std::greater());
    };
    return 60.0 / fallDb * (frameAt(-5.0 - fallDb) - frameAt(-5.0)) / 48'000.0;
}

}  // namespace pinna::test
