#include "core/tracking/filters/fixed_filters.h"

#include "core/base/units.h"

namespace pinna {
namespace {

q24_t quantisedTime(double timeS) {
    return quantised(timeS, Q24_ONE, IMU_LONGEST_TIME_S);
}

Vec3 scaledDown(const vec_t& v, double one) {
    return {v.x / one, v.y / one, v.z / one};
}

}  // namespace

int32_t quantised(double value, int32_t one, int32_t limit) {
    return static_cast<int32_t>(std::lrint(std::clamp<double>(value * one, -limit, limit)));
}

vec_t quantised(const Vec3& v, int32_t one, int32_t limit) {
    return {quantised(v.x, one, limit), quantised(v.y, one, limit), quantised(v.z, one, limit)};
}

quat_t quantised(const Rotation& q) {
    return {quantised(q.w, Q30_ONE, Q30_ONE), quantised({q.x, q.y, q.z}, Q30_ONE, Q30_ONE)};
}

imu_sample_t toFixed(const ImuSample& sample, double stepS) {
    return {quantisedTime(stepS), quantised(sample.gyroRadS, Q24_ONE, IMU_GYRO_RANGE_RAD_S),
            quantised(sample.accelMS2 / kGravityMS2, Q24_ONE, IMU_ACCEL_RANGE_G),
            quantised(sample.magUT, Q16_ONE, IMU_MAG_RANGE_UT)};
}

Rotation fromFixed(const quat_t& q) {
    const Vec3 v = scaledDown(q.v, Q30_ONE);
    return Rotation{static_cast<double>(q.w) / Q30_ONE, v.x, v.y, v.z}.normalized();
}

FilterStatus SteadyFixedFilter::status() const {
    return {scaledDown(state_.bias.rad_s, Q24_ONE), state_.rest.at_rest != 0,
            field_judge_disturbed(&state_.judge) != 0};
}

void SteadyFixedFilter::start(const Rotation& worldFromSensor, const ImuSample&) {
    steady_start(&state_, quantised(worldFromSensor), quantisedTime(settings_.tiltTimeS),
                 quantisedTime(settings_.headingTimeS));
}

Rotation SteadyFixedFilter::advance(const ImuSample& sample, double stepS) {
    const imu_sample_t fixed = toFixed(sample, stepS);
    steady_update(&state_, &fixed);
    return fromFixed(state_.world_from_sensor);
}

void GradientFixedFilter::start(const Rotation& worldFromSensor, const ImuSample&) {
    gradient_start(&state_, quantised(worldFromSensor), quantisedTime(settings_.timeConstantS),
                   static_cast<int16_t>(std::clamp(settings_.iterations, 0, INT16_MAX)));
}

Rotation GradientFixedFilter::advance(const ImuSample& sample, double stepS) {
    const imu_sample_t fixed = toFixed(sample, stepS);
    gradient_update(&state_, &fixed);
    return fromFixed(state_.world_from_sensor);
}

}  // namespace pinna
