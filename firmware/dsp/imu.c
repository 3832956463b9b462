#include "firmware/dsp/imu.h"

int32_t imu_horizontal_length(vec_t v) {
    return vec_length(vec_make(v.x, v.y, 0));
}

vec_t imu_levelling_turn(vec_t v) {
    const int32_t horizontal = imu_horizontal_length(v);
    const vec_t axis = horizontal == 0 ? vec_make(0, 1, 0) : vec_make(v.y, -v.x, 0);
    return vec_scale(vec_unit(axis, 24), q24_atan2(horizontal, v.z), 24);
}

quat_t imu_orientation_at_rest(const imu_sample_t* sample) {
    const quat_t tilt = quat_from_turn(imu_levelling_turn(sample->accel_g));
    const vec_t field = quat_rotate(tilt, sample->mag_ut);
    return quat_product(quat_from_turn(vec_make(0, 0, -q24_atan2(field.y, field.x))), tilt, 30);
}
