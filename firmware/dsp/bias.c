#include "firmware/dsp/bias.h"

#include <string.h>

#define WINDOW_S Q24_ONE /* So a turn from one window to the next is a rate too. */
#define QUIET_GYRO_RAD_S Q24_CENTIDEGREES(150)
#define QUIET_ACCEL_G Q24_MILLI(51)
#define LARGEST_OFFSET_RAD_S Q24_CENTIDEGREES(1000)
#define ALIKE_GYRO_RAD_S Q24_CENTIDEGREES(15)
#define ALIKE_ACCEL_G Q24_MILLI(5)
#define FAINT_TURN_RAD_S Q24_CENTIDEGREES(30)
#define PLAIN_TURN_RAD_S Q24_CENTIDEGREES(150)
#define WINDOWS_AVERAGED 5

#define LEAST_EVIDENCE_S (8 * Q24_ONE)
#define MOST_EVIDENCE_S (60 * Q24_ONE)
#define RESTS_REMEMBERED 10
#define LINE_FIT_GAIN (3 * Q24_ONE / 2)
#define TREND_S (10 * Q24_ONE)
#define TELLING_TREND_RAD_S Q24_CENTIDEGREES(50)
#define LARGEST_BIAS_RAD_S Q24_CENTIDEGREES(1500)
#define FASTEST_DRIFT_RAD_S Q24_CENTIDEGREES(1000)
#define LARGEST_SURPRISE_RAD_S Q24_CENTIDEGREES(50)

static int16_t stretches_agree(const stretch_t* a, const stretch_t* b, q24_t gyro_rad_s,
                               q24_t accel_g) {
    return vec_distance(a->gyro_rad_s.value, b->gyro_rad_s.value) < gyro_rad_s &&
           vec_distance(a->accel_g.value, b->accel_g.value) < accel_g;
}

static vec_t west_of(const stretch_t* window, vec_t up) {
    return vec_unit(vec_cross(up, window->mag_ut.value, 24), 24);
}

static int16_t windows_show_rest(rest_t* rest, vec_t bias_rad_s) {
    vec_t up, turn_rad;
    q24_t by_field, by_gyro;
    if (rest->earlier.length_s == 0 ||
        !stretches_agree(&rest->earlier, &rest->later, ALIKE_GYRO_RAD_S, ALIKE_ACCEL_G)) {
        rest->alike_count = 0;
        return 0;
    }
    if (rest->alike_count < WINDOWS_AVERAGED) ++rest->alike_count;

    up = vec_unit(rest->later.accel_g.value, 24);
    turn_rad = vec_cross(west_of(&rest->later, up), west_of(&rest->earlier, up), 24);
    rest->field_turn_rad_s +=
        (vec_dot(turn_rad, up, 24) - rest->field_turn_rad_s) / rest->alike_count;

    by_field = rest->field_turn_rad_s;
    by_gyro = vec_dot(vec_sub(rest->later.gyro_rad_s.value, bias_rad_s), up, 24);
    if (fixed_abs(by_field) > PLAIN_TURN_RAD_S / rest->alike_count) return 0;
    return fixed_abs(by_gyro) <= FAINT_TURN_RAD_S || q24_ratio(by_field, by_gyro) <= Q24_ONE / 2;
}

int16_t rest_update(rest_t* rest, const stretch_t* block, vec_t bias_rad_s) {
    stretch_t* const later = &rest->later;
    vec_mean_add(&later->gyro_rad_s, block->gyro_rad_s.value);
    vec_mean_add(&later->accel_g, block->accel_g.value);
    if (block->mag_ut.count > 0) vec_mean_add(&later->mag_ut, block->mag_ut.value);
    later->length_s += block->length_s;

    if (vec_length(block->gyro_rad_s.value) > LARGEST_OFFSET_RAD_S ||
        !stretches_agree(block, later, QUIET_GYRO_RAD_S, QUIET_ACCEL_G)) {
        memset(rest, 0, sizeof *rest);
    }
    if (later->length_s < WINDOW_S) return 0;

    rest->at_rest = windows_show_rest(rest, bias_rad_s);
    rest->gyro_rad_s = rest->earlier.gyro_rad_s.value;
    vec_approach(&rest->gyro_rad_s, later->gyro_rad_s.value, Q24_ONE / 2);
    rest->earlier = *later;
    memset(later, 0, sizeof *later);
    return rest->at_rest;
}

void bias_start(bias_t* bias) {
    memset(bias, 0, sizeof *bias);
    bias->evidence_s = LEAST_EVIDENCE_S;
}

void bias_learn_at_rest(bias_t* bias, vec_t gyro_rad_s) {
    vec_t surprise_rad_s = vec_sub(gyro_rad_s, bias->rad_s);
    if (bias->rest_count > 0) {
        surprise_rad_s = vec_no_longer_than(surprise_rad_s, LARGEST_SURPRISE_RAD_S);
    }
    if (bias->rest_count < RESTS_REMEMBERED) ++bias->rest_count;
    bias->rad_s = vec_add(bias->rad_s, vec_scale(surprise_rad_s, Q24_ONE / bias->rest_count, 24));
    bias->evidence_s = MOST_EVIDENCE_S;
}

void bias_follow_axes(bias_t* bias, quat_t world_from_sensor, q24_t lag_s, q24_t step_s) {
    const quat_t sensor_from_world = quat_conjugate(world_from_sensor);
    const vec_t front = quat_rotate(sensor_from_world, vec_make(Q24_ONE, 0, 0));
    const vec_t left = quat_rotate(sensor_from_world, vec_make(0, Q24_ONE, 0));
    const q24_t share = q24_low_pass_step(step_s, lag_s);
    vec_approach(&bias->world_axes_in_sensor[0], front, share);
    vec_approach(&bias->world_axes_in_sensor[1], left, share);
    vec_approach(&bias->world_axes_in_sensor[2], vec_cross(front, left, 24), share);
}

void bias_learn_in_motion(bias_t* bias, vec_t correction_in_world_rad, q24_t step_s) {
    const vec_t drift_rad =
        vec_no_longer_than(correction_in_world_rad, q24_mul(FASTEST_DRIFT_RAD_S, step_s));
    const vec_t* const axes = bias->world_axes_in_sensor;
    const q24_t gain = q24_ratio(LINE_FIT_GAIN, bias->evidence_s);
    vec_t error_rad = vec_scale(axes[0], -drift_rad.x, 24);
    error_rad = vec_sub(error_rad, vec_scale(axes[1], drift_rad.y, 24));
    error_rad = vec_sub(error_rad, vec_scale(axes[2], drift_rad.z, 24));
    bias->rad_s = vec_add(bias->rad_s, vec_scale(error_rad, gain, 24));
    bias->rad_s = vec_no_longer_than(bias->rad_s, LARGEST_BIAS_RAD_S);

    vec_approach(&bias->trend_rad_s, vec_scale(error_rad, q24_ratio(Q24_ONE, step_s), 24),
                 q24_low_pass_step(step_s, TREND_S));
    bias->evidence_s +=
        q24_mul(step_s, Q24_ONE - q24_ratio(vec_length(bias->trend_rad_s), TELLING_TREND_RAD_S));
    bias->evidence_s = fixed_clamp(bias->evidence_s, LEAST_EVIDENCE_S, MOST_EVIDENCE_S);
}
