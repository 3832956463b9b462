#include "firmware/tracker/angles.h"

#include "firmware/dsp/imu.h"

static q24_t wrapped(q24_t angle_rad) {
    if (angle_rad > Q24_PI) return angle_rad - 2 * Q24_PI;
    return angle_rad < -Q24_PI ? angle_rad + 2 * Q24_PI : angle_rad;
}

/* Sums of the quaternion's parts make two plane vectors. They point at half of yaw plus roll and
 * half of yaw minus roll, and the ratio of their lengths depends on pitch alone. */
angles_t angles_of(const quat_t* rotation) {
    const vec_t* const v = &rotation->v;
    const vec_t plus = {rotation->w - v->y, v->z + v->x, 0};
    const vec_t minus = {rotation->w + v->y, v->z - v->x, 0};
    const q24_t half_sum = q24_atan2(plus.y, plus.x);
    const q24_t half_difference = q24_atan2(minus.y, minus.x);
    const q24_t half_from_zenith =
        q24_atan2(imu_horizontal_length(minus), imu_horizontal_length(plus));
    return (angles_t){.yaw_rad = wrapped(half_sum + half_difference),
                      .pitch_rad = 2 * half_from_zenith - Q24_PI / 2,
                      .roll_rad = wrapped(half_sum - half_difference)};
}
