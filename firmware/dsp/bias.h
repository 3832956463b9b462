#ifndef PINNA_DSP_BIAS_H
#define PINNA_DSP_BIAS_H

#include "firmware/dsp/imu.h"

#ifdef __cplusplus
extern "C" {
#endif

/* What `steady` knows of the gyroscope's offset: the twins of RestDetector and GyroBias in
 * core/tracking/filters, which give the reasons. */

/* The means of the readings of a stretch of time. */
typedef struct {
    vec_mean_t gyro_rad_s;
    vec_mean_t accel_g;
    vec_mean_t mag_ut;
    q24_t length_s;
} stretch_t;

/* All zeros is the state to start from. */
typedef struct {
    stretch_t earlier;
    stretch_t later;
    vec_t gyro_rad_s; /* At the last rest. */
    q24_t field_turn_rad_s;
    int16_t alike_count;
    int16_t at_rest;
} rest_t;

typedef struct {
    vec_t rad_s;
    vec_t trend_rad_s;
    vec_t world_axes_in_sensor[3];
    q24_t evidence_s;
    int16_t rest_count;
} bias_t;

/* Returns 1 after each second of rest. */
int16_t rest_update(rest_t* rest, const stretch_t* block, vec_t bias_rad_s);

void bias_start(bias_t* bias);
void bias_learn_at_rest(bias_t* bias, vec_t gyro_rad_s);
void bias_follow_axes(bias_t* bias, quat_t world_from_sensor, q24_t lag_s, q24_t step_s);
void bias_learn_in_motion(bias_t* bias, vec_t correction_in_world_rad, q24_t step_s);

#ifdef __cplusplus
}
#endif

#endif
