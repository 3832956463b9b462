#ifndef PINNA_DSP_STEADY_H
#define PINNA_DSP_STEADY_H

#include "firmware/dsp/bias.h"
#include "firmware/dsp/field.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The twin of SteadyFilter in core/tracking/filters; docs/filters.md explains it. */

typedef struct {
    stretch_t raw;
    vec_mean_t accel_in_world_g;
    vec_mean_t field_in_world_ut;
} steady_block_t;

typedef struct {
    q24_t tilt_time_s;
    q24_t heading_time_s;

    quat_t world_from_sensor;
    steady_block_t block;
    vec_t last_mag_ut;
    q24_t since_field_s;

    vec_t tilt_rate_rad_s;
    q24_t tilt_age_s;
    q24_t heading_evidence_s;
    field_judge_t judge;
    field_delay_t delay;
    rest_t rest;
    bias_t bias;
} steady_t;

/* Times under half a second count as that. */
void steady_start(steady_t* filter, quat_t world_from_sensor, q24_t tilt_time_s,
                  q24_t heading_time_s);
void steady_update(steady_t* filter, const imu_sample_t* sample);

#ifdef __cplusplus
}
#endif

#endif
