#pragma once

#include "core/tracking/filters/field_delay.h"
#include "core/tracking/filters/field_judge.h"
#include "core/tracking/filters/gyro_bias.h"
#include "core/tracking/filters/heading_loop.h"
#include "core/tracking/filters/rest_detector.h"
#include "core/tracking/filters/tilt_loop.h"
#include "core/tracking/orientation_filter.h"

namespace pinna {

/// Follows the gyroscope at every sample, and corrects tilt, heading and bias from the means of
/// blocks of about 40 ms. docs/filters.md explains the parts; firmware/dsp/steady.c is its twin.
class SteadyFilter final : public OrientationFilter {
public:
    explicit SteadyFilter(const SteadySettings& settings);

    FilterStatus status() const override;

private:
    struct Block {
        RunningMean gyroRadS;
        RunningMean accelMS2;
        RunningMean magUT;
        RunningMean accelInWorldMS2;
        RunningMean fieldInWorldUT;
        double lengthS = 0.0;
    };

    void start(const Rotation& worldFromSensor, const ImuSample& sample) override;
    Rotation advance(const ImuSample& sample, double stepS) override;

    void collect(const ImuSample& sample, double stepS);
    void correct();
    Vec3 correctTilt();
    Vec3 correctHeading(const Vec3& tiltRad);
    void watchForRest();
    void realign();

    SteadySettings settings_;
    Rotation worldFromSensor_;
    Block block_;
    Vec3 lastMagUT_;
    double sinceFieldS_ = 0.0;

    TiltLoop tilt_;
    HeadingLoop heading_;
    FieldJudge judge_;
    FieldDelay delay_;
    RestDetector rest_;
    GyroBias bias_;
};

}  // namespace pinna
