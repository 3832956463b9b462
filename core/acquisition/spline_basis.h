#pragma once

#include <array>
#include <vector>

#include "core/geometry/direction.h"

namespace pinna {

/// Cubic B-splines over azimuth and elevation. Only those that have been asked for get an index.
class SplineBasis {
public:
    struct Term {
        int index = 0;
        float weight = 0.0F;
    };
    using Terms = std::array<Term, 16>;

    /// Knots of elevation lie twice as far apart: the delay to an ear changes less that way.
    explicit SplineBasis(int azimuthKnots);

    int size() const { return size_; }
    /// The splines that are not zero in that direction.
    Terms termsAt(const Vec3& direction);
    /// Every three neighbours in a row, whose second difference is the roughness.
    std::vector<std::array<int, 3>> triples() const;

private:
    int columns_;
    int rows_;
    std::vector<int> indices_;  ///< By row, then column; −1 until it is used.
    int size_ = 0;
};

}  // namespace pinna
