#include "firmware/dsp/steady.h"

#include <string.h>

#define BLOCK_S Q24_MILLI(39)
#define SHORTEST_TIME_S (Q24_ONE / 2)
#define LEVELLING_S (3 * Q24_ONE / 2)
#define SPOILING_BIAS_RAD_S Q24_CENTIDEGREES(50)
#define DOUBLING_SPEED_RAD_S Q24_CENTIDEGREES(20000)
#define LEAD_OVER_BIAS (3 * Q24_ONE)

/* A build for a six-axis sensor sets this to 0, which saves time and code and changes no bit. */
#ifndef STEADY_USES_FIELD
#define STEADY_USES_FIELD 1
#endif

static int16_t tilt_settled(const steady_t* filter) {
    return filter->tilt_age_s > LEVELLING_S;
}

static void realign(steady_t* filter) {
    filter->tilt_rate_rad_s = vec_make(0, 0, 0);
    filter->tilt_age_s = 0;
    filter->heading_evidence_s = 0;
}

static void collect(steady_t* filter, const imu_sample_t* sample, q24_t step_s) {
    steady_block_t* const block = &filter->block;
    const quat_t pose = filter->world_from_sensor;
    block->raw.length_s += step_s;
    vec_mean_add(&block->raw.gyro_rad_s, sample->gyro_rad_s);
    if (!vec_is_zero(sample->accel_g)) {
        vec_mean_add(&block->raw.accel_g, sample->accel_g);
        vec_mean_add(&block->accel_in_world_g, quat_rotate(pose, sample->accel_g));
    }

    if (!STEADY_USES_FIELD) return;

    /* A repeated value is an old reading, unless it lasts: then nothing has moved. */
    filter->since_field_s = fixed_min(filter->since_field_s + step_s, IMU_GAP_S);
    if (!vec_is_zero(sample->mag_ut) &&
        (filter->since_field_s == IMU_GAP_S ||
         !vec_is_zero(vec_sub(sample->mag_ut, filter->last_mag_ut)))) {
        filter->last_mag_ut = sample->mag_ut;
        vec_mean_add(&block->raw.mag_ut, sample->mag_ut);
        vec_mean_add(&block->field_in_world_ut, quat_rotate(pose, sample->mag_ut));
    }
}

static vec_t tilt_correction_rad(steady_t* filter) {
    const vec_t accel_g = filter->block.accel_in_world_g.value;
    const q24_t step_s = filter->block.raw.length_s;
    if (filter->block.accel_in_world_g.count == 0) return vec_make(0, 0, 0);

    if (!tilt_settled(filter)) filter->tilt_age_s += step_s;
    if (!tilt_settled(filter)) {
        vec_t mean_g = vec_make(0, 0, Q24_ONE);
        vec_approach(&mean_g, accel_g, q24_ratio(step_s, filter->tilt_age_s));
        return imu_levelling_turn(mean_g);
    }
    vec_approach(
        &filter->tilt_rate_rad_s,
        vec_scale(vec_make(accel_g.y, -accel_g.x, 0), q24_ratio(Q24_ONE, filter->tilt_time_s), 24),
        q24_low_pass_step(step_s, filter->tilt_time_s / 2));
    return vec_scale(filter->tilt_rate_rad_s, step_s, 24);
}

static void age_heading(steady_t* filter, q24_t speed_rad_s) {
    const q24_t by_time = q24_ratio(Q24_ONE, filter->heading_time_s);
    const q24_t by_bias = q24_ratio(LEAD_OVER_BIAS, filter->bias.evidence_s);
    const q24_t haste = Q24_ONE + q24_ratio(speed_rad_s, DOUBLING_SPEED_RAD_S);
    const q24_t doubt = q24_mul(q24_mul(by_time, by_time), haste) + q24_mul(by_bias, by_bias);
    const q24_t loss =
        q24_mul(q24_mul(filter->heading_evidence_s, filter->block.raw.length_s), doubt);
    filter->heading_evidence_s = q24_ratio(filter->heading_evidence_s, Q24_ONE + loss);
}

static q24_t heading_correction_rad(steady_t* filter, quat_t tilt) {
    const steady_block_t* const block = &filter->block;
    vec_t rate_rad_s = vec_sub(block->raw.gyro_rad_s.value, filter->bias.rad_s);
    const q24_t speed_rad_s = vec_length(rate_rad_s);
    const q24_t step_s = filter->since_field_s;
    vec_t field_ut;
    q24_t trust, weight_s;

    age_heading(filter, speed_rad_s);
    if (block->field_in_world_ut.count == 0) return 0;
    filter->since_field_s = 0;

    rate_rad_s = quat_rotate(filter->world_from_sensor, rate_rad_s);
    field_ut = quat_rotate(tilt, block->field_in_world_ut.value);
    field_ut = field_delay_undone(&filter->delay, field_ut, rate_rad_s);
    trust = field_judge_trust(&filter->judge, field_ut, speed_rad_s, step_s);
    if (filter->judge.just_adopted) filter->heading_evidence_s = 0;
    field_delay_learn(&filter->delay, field_ut, rate_rad_s, trust, step_s);

    weight_s = q24_mul(step_s, trust);
    filter->heading_evidence_s += weight_s;
    return -q24_mul(q24_atan2(field_ut.y, field_ut.x),
                    q24_ratio(weight_s, filter->heading_evidence_s));
}

static void watch_for_rest(steady_t* filter) {
    const vec_t old_bias_rad_s = filter->bias.rad_s;
    if (!rest_update(&filter->rest, &filter->block.raw, old_bias_rad_s)) return;
    bias_learn_at_rest(&filter->bias, filter->rest.gyro_rad_s);
    if (vec_distance(filter->bias.rad_s, old_bias_rad_s) > SPOILING_BIAS_RAD_S) {
        memset(&filter->judge, 0, sizeof filter->judge);
        realign(filter);
    }
}

static void correct(steady_t* filter) {
    const q24_t step_s = filter->block.raw.length_s;
    const vec_t tilt_rad = tilt_correction_rad(filter);
    const quat_t tilt = quat_from_turn(tilt_rad);
    const vec_t heading_rad =
        vec_make(0, 0, STEADY_USES_FIELD ? heading_correction_rad(filter, tilt) : 0);
    quat_t pose = quat_product(tilt, filter->world_from_sensor, 30);

    if (STEADY_USES_FIELD) {
        const quat_t heading = quat_from_turn(heading_rad);
        pose = quat_product(heading, pose, 30);
        filter->tilt_rate_rad_s = quat_rotate(heading, filter->tilt_rate_rad_s);
    }
    filter->world_from_sensor = quat_renormalised(pose);

    bias_follow_axes(&filter->bias, filter->world_from_sensor, filter->tilt_time_s, step_s);
    if (tilt_settled(filter) && !filter->rest.at_rest) {
        bias_learn_in_motion(&filter->bias, vec_add(tilt_rad, heading_rad), step_s);
    }
    watch_for_rest(filter);
    memset(&filter->block, 0, sizeof filter->block);
}

void steady_start(steady_t* filter, quat_t world_from_sensor, q24_t tilt_time_s,
                  q24_t heading_time_s) {
    memset(filter, 0, sizeof *filter);
    filter->world_from_sensor = world_from_sensor;
    filter->tilt_time_s = fixed_max(tilt_time_s, SHORTEST_TIME_S);
    filter->heading_time_s = fixed_max(heading_time_s, SHORTEST_TIME_S);
    bias_start(&filter->bias);
}

void steady_update(steady_t* filter, const imu_sample_t* sample) {
    const vec_t rate_rad_s = vec_sub(sample->gyro_rad_s, filter->bias.rad_s);
    const q24_t step_s = fixed_min(sample->step_s, IMU_GAP_S);
    if (step_s <= 0) return;
    if (sample->step_s > IMU_GAP_S) {
        memset(&filter->block, 0, sizeof filter->block);
        memset(&filter->rest, 0, sizeof filter->rest);
        realign(filter);
    }
    filter->world_from_sensor = quat_product(filter->world_from_sensor,
                                             quat_from_turn(vec_scale(rate_rad_s, step_s, 24)), 30);
    collect(filter, sample, step_s);
    if (filter->block.raw.length_s >= BLOCK_S) correct(filter);
}
