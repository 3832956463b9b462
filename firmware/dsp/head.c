#include "firmware/dsp/head.h"

#include <string.h>

#include "firmware/dsp/cycles.h"
#include "firmware/dsp/q15.h"

/* The defaults of core/tracking/filter_settings.h. */
#define TILT_TIME_S (3 * Q24_ONE)
#define HEADING_TIME_S (9 * Q24_ONE)
#define GRADIENT_TIME_S (2 * Q24_ONE)
#define GRADIENT_ITERATIONS 2

#define HEADING_SETTLES_S (Q24_ONE / 2)
#define LONGEST_PREDICTION_MS 100

static vec_t within(vec_t v, int32_t range) {
    COST(COST_ARITHMETIC, 12);
    return vec_make(CLAMP(v.x, -range, range), CLAMP(v.y, -range, range),
                    CLAMP(v.z, -range, range));
}

static vec_t scaled_by_axis(vec_t v, vec_t factors, int32_t range) {
    return within(vec_make(fixed_mul(v.x, factors.x, 24), fixed_mul(v.y, factors.y, 24),
                           fixed_mul(v.z, factors.z, 24)),
                  range);
}

/* Each term is bounded, so that no matrix can overflow the sum. */
static int32_t row_times_field(vec_t row, vec_t field_ut) {
    const vec_t terms = scaled_by_axis(field_ut, row, Q30_ONE / 2);
    return terms.x + terms.y + terms.z;
}

static vec_t corrected_field(const head_calibration_t* calibration, vec_t raw_ut) {
    const vec_t* const rows = calibration->mag_matrix;
    const vec_t centred = vec_sub(raw_ut, calibration->mag_offset_ut);
    if (vec_is_zero(raw_ut)) return raw_ut;
    return within(vec_make(row_times_field(rows[0], centred), row_times_field(rows[1], centred),
                           row_times_field(rows[2], centred)),
                  IMU_MAG_RANGE_UT);
}

static void correct(head_t* head, imu_sample_t* sample) {
    const head_calibration_t* const calibration = &head->calibration;
    sample->gyro_rad_s =
        within(vec_sub(sample->gyro_rad_s, calibration->gyro_bias_rad_s), IMU_GYRO_RANGE_RAD_S);
    if (!vec_is_zero(sample->accel_g)) {
        sample->accel_g = scaled_by_axis(vec_sub(sample->accel_g, calibration->accel_offset_g),
                                         calibration->accel_scale, IMU_ACCEL_RANGE_G);
    }
    /* The magnetometer is slower than the rest, so most readings are repeats. */
    if (!vec_is_zero(vec_sub(sample->mag_ut, head->raw_mag_ut))) {
        head->raw_mag_ut = sample->mag_ut;
        head->mag_ut = corrected_field(calibration, sample->mag_ut);
    }
    sample->mag_ut = head->mag_ut;
}

static quat_t about_vertical(q30_t w, q30_t z) {
    quat_t q;
    q.w = w;
    q.v = vec_make(0, 0, z);
    return q;
}

/* The part of the rotation that is about the vertical. */
static quat_t twist_of(quat_t rotation) {
    const vec_t unit = vec_unit(vec_make(rotation.w, rotation.v.z, 0), 30);
    if (vec_is_zero(unit)) return about_vertical(Q30_ONE, 0);
    return quat_renormalised(about_vertical(unit.x, unit.y));
}

/* The turn about the vertical that makes a head face +x. */
static quat_t centring_turn(quat_t world_from_head) {
    const vec_t nose = quat_rotate(world_from_head, vec_make(Q24_ONE, 0, 0));
    /* Straight up or down, yaw and roll are one motion. */
    if (imu_horizontal_length(nose) < 16) return quat_conjugate(twist_of(world_from_head));
    return quat_from_turn(vec_make(0, 0, -q24_atan2(nose.y, nose.x)));
}

static const quat_t* north_from_sensor(const head_t* head) {
    return head->filter == HEAD_GRADIENT ? &head->gradient.world_from_sensor
                                         : &head->steady.world_from_sensor;
}

static quat_t turned(quat_t rotation, vec_t rate_rad_s, q24_t time_s) {
    return quat_product(rotation, quat_from_turn(vec_scale(rate_rad_s, time_s, 24)), 30);
}

static void begin(head_t* head, const imu_sample_t* sample) {
    const quat_t first = imu_orientation_at_rest(sample);
    steady_start(&head->steady, first, TILT_TIME_S, HEADING_TIME_S);
    gradient_start(&head->gradient, first, GRADIENT_TIME_S, GRADIENT_ITERATIONS);
    head->started = 1;
    head->settling_world_from_sensor = first;
    head_recentre(head);
}

/* One noisy sample gives a new filter a poor heading, which it then corrects. For that time the
 * gyroscope alone says where the head faces, so that the correction turns no sound. */
static void settle(head_t* head, q24_t step_s) {
    head->age_s += CLAMP(step_s, 0, Q24_ONE);
    if (head->age_s > HEADING_SETTLES_S) return;
    head->settling_world_from_sensor =
        turned(head->settling_world_from_sensor, head->rate_rad_s, step_s);
    head->world_from_north = twist_of(quat_product(head->settling_world_from_sensor,
                                                   quat_conjugate(*north_from_sensor(head)), 30));
}

void head_start(head_t* head, head_filter_t filter, const head_calibration_t* calibration) {
    /* A copy, since `calibration` may be the head's own. */
    head_calibration_t bounded = *calibration;
    bounded.gyro_bias_rad_s = within(bounded.gyro_bias_rad_s, IMU_GYRO_RANGE_RAD_S);
    bounded.accel_offset_g = within(bounded.accel_offset_g, IMU_ACCEL_RANGE_G);
    bounded.mag_offset_ut = within(bounded.mag_offset_ut, IMU_MAG_RANGE_UT);
    memset(head, 0, sizeof *head);
    head->calibration = bounded;
    head->filter = filter;
    head->world_from_north.w = Q30_ONE;
}

void head_update(head_t* head, const imu_sample_t* raw) {
    imu_sample_t sample = *raw;
    /* The copies and tests here and in the filter, which no arithmetic accounts for. */
    COST(COST_ARITHMETIC, 12 * CYCLES_VECTOR);
    correct(head, &sample);
    if (!head->started) {
        begin(head, &sample);
        sample.step_s = 0;
    } else if (head->filter == HEAD_GRADIENT) {
        gradient_update(&head->gradient, &sample);
    } else {
        steady_update(&head->steady, &sample);
    }
    /* With `gradient`, the other filter never learns a bias. */
    head->rate_rad_s = vec_sub(sample.gyro_rad_s, head->steady.bias.rad_s);
    if (head->age_s <= HEADING_SETTLES_S) settle(head, sample.step_s);
}

void head_recentre(head_t* head) {
    const quat_t turn = centring_turn(head_pose(head, 0));
    head->world_from_north = quat_renormalised(quat_product(turn, head->world_from_north, 30));
    head->settling_world_from_sensor = quat_product(turn, head->settling_world_from_sensor, 30);
}

quat_t head_pose(const head_t* head, int16_t predict_ms) {
    quat_t pose;
    if (!head->started) return about_vertical(Q30_ONE, 0);
    pose = quat_product(head->world_from_north, *north_from_sensor(head), 30);
    if (predict_ms > 0) {
        pose =
            turned(pose, head->rate_rad_s, Q24_MILLI(CLAMP(predict_ms, 0, LONGEST_PREDICTION_MS)));
    }
    return quat_product(pose, head->calibration.sensor_from_head, 30);
}
