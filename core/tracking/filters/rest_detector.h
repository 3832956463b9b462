#pragma once

#include <optional>

#include "core/tracking/filters/running_mean.h"
#include "core/tracking/imu_sample.h"

namespace pinna {

/// Notices rest: two seconds in a row that are quiet and alike. The gyroscope alone cannot tell a
/// slow turn from its own offset, so gravity and the field must have stayed in place too.
class RestDetector {
public:
    /// Takes the means of a short step. After each second of rest, returns what the gyroscope read.
    std::optional<Vec3> update(const ImuSample& mean, const Vec3& biasRadS, double stepS);

    bool atRest() const { return atRest_; }

private:
    struct Window {
        RunningMean gyroRadS;
        RunningMean accelMS2;
        RunningMean magUT;
        double lengthS = 0.0;
    };

    bool windowsAgree() const;
    Vec3 up() const;
    void followField();
    bool fieldShowsATurn(const Vec3& biasRadS) const;

    Window earlier_;
    Window later_;
    int alikeCount_ = 0;
    double fieldTurnRadS_ = 0.0;
    bool atRest_ = false;
};

}  // namespace pinna
