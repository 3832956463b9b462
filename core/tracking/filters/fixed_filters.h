#pragma once

#include "core/tracking/orientation_filter.h"
#include "firmware/dsp/gradient.h"
#include "firmware/dsp/steady.h"

namespace pinna {

/// To the nearest step of a format in which 1.0 is `one`, and within ±`limit` steps.
int32_t quantised(double value, int32_t one, int32_t limit);
vec_t quantised(const Vec3& v, int32_t one, int32_t limit);
quat_t quantised(const Rotation& q);

/// A sample as the board has it. Values beyond the sensor's range are clipped, as it would.
imu_sample_t toFixed(const ImuSample& sample, double stepS);
Rotation fromFixed(const quat_t& q);

/// The board's own code, run on the desktop.
class SteadyFixedFilter final : public OrientationFilter {
public:
    explicit SteadyFixedFilter(const SteadySettings& settings) : settings_(settings) {}

    FilterStatus status() const override;

private:
    void start(const Rotation& worldFromSensor, const ImuSample& sample) override;
    Rotation advance(const ImuSample& sample, double stepS) override;

    SteadySettings settings_;
    steady_t state_{};
};

class GradientFixedFilter final : public OrientationFilter {
public:
    explicit GradientFixedFilter(const GradientSettings& settings) : settings_(settings) {}

private:
    void start(const Rotation& worldFromSensor, const ImuSample& sample) override;
    Rotation advance(const ImuSample& sample, double stepS) override;

    GradientSettings settings_;
    gradient_t state_{};
};

}  // namespace pinna
