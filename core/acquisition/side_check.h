#pragma once

#include <vector>

#include "core/base/statistics.h"
#include "core/base/units.h"
#include "core/geometry/vec3.h"

namespace pinna {

/// Tells left from right: the ear that turns towards the loudspeaker gets louder, whatever the
/// microphones' gains.
class SideCheck {
public:
    enum class Finding { Correct, Swapped, Alike };

    void add(const Vec3& loudspeakerInHead, double leftLouderDb) {
        sides_.push_back(loudspeakerInHead.y);
        leftLouderDb_.push_back(leftLouderDb);
    }

    /// The standard deviation of how far to the left the loudspeaker was, where 1 is beside the
    /// ear.
    double spread() const {
        return std::sqrt(std::max(0.0, square(rms(sides_)) - square(mean(sides_))));
    }

    /// By the slope of a line through all that was added. It needs some spread.
    Finding finding() const {
        constexpr double kLeastSlopeDb = 2.0;
        const double meanSide = mean(sides_);
        double covariance = 0.0;
        for (std::size_t i = 0; i < sides_.size(); ++i)
            covariance += (sides_[i] - meanSide) * leftLouderDb_[i] / sides_.size();
        const double slopeDb = covariance / square(spread());
        if (slopeDb < -kLeastSlopeDb) return Finding::Swapped;
        return slopeDb < kLeastSlopeDb ? Finding::Alike : Finding::Correct;
    }

private:
    std::vector<double> sides_;
    std::vector<double> leftLouderDb_;
};

}  // namespace pinna
